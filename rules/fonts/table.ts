export const steps = {
  fonts: { load: () => import('./stylesheet.ts'), describe: (): string => 'the fonts' },
  'font-files': { load: () => import('./files.ts'), describe: (): string => 'the set of fonts' },
  characters: {
    load: () => import('./characters.ts'),
    describe: (): string => 'the set of characters that the site shows',
  },
  font: {
    load: () => import('./rule.ts'),
    describe: (file: string): string => `the subset of ${file}`,
  },
}
