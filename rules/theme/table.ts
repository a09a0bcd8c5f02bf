export const steps = {
  theme: { load: () => import('./rule.ts'), describe: (): string => "the theme's stylesheet" },
}
