export const steps = {
  theme: { load: () => import('./rule.ts'), describe: (): string => "the theme's script" },
  'theme-stylesheet': {
    load: () => import('./stylesheet.ts'),
    describe: (): string => "the theme's stylesheet",
  },
  'theme-frame': {
    load: () => import('./frame.ts'),
    describe: (): string => "the theme's header and footer",
  },
}
