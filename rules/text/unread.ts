/** The kind of a warning that syntax is shown as text. Equal ones are given once, with a count. */
export const UNREAD = 'unread'
