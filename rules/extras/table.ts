/** The opt-in formats. Each default-exports rules, as a site's own module would. */
export const EXTRAS: Record<string, () => Promise<object>> = {}
