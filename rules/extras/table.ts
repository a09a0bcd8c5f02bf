/** The opt-in formats. Each default-exports rules, as a site's own module would. */
export const EXTRAS: Record<string, () => Promise<object>> = {
  book: () => import('./book/index.ts'),
  canvas: () => import('./canvas/index.ts'),
  frame: () => import('./frame/index.ts'),
  spa: () => import('./spa/index.ts'),
}
