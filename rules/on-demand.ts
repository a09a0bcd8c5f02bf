// The parts of sitegraph that a site's code or settings may call for. Each has its own fingerprint.

/** The opt-in formats. Each default-exports rules, as a site's own module would. */
export const EXTRAS: Record<string, () => Promise<object>> = {
  book: () => import('./extras/book/index.ts'),
  canvas: () => import('./extras/canvas/index.ts'),
  frame: () => import('./extras/frame/index.ts'),
  spa: () => import('./extras/spa/index.ts'),
}

/** What `'sitegraph'` is to a site's code. */
export function loadApi(): Promise<object> {
  return import('./index.ts')
}
