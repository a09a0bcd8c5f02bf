export const steps = {
  settings: { load: () => import('./rule.ts'), describe: (): string => 'the settings' },
}
