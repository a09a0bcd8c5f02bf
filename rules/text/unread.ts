/** The kind of a warning about syntax that readers see. Those that say the same are given once, with a count. */
export const UNREAD = 'unread'
