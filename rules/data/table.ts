export const steps = {
  'data-files': {
    load: () => import('./files.ts'),
    describe: (): string => 'the set of data files',
  },
  data: { load: () => import('./rule.ts'), describe: (file: string): string => file },
}
