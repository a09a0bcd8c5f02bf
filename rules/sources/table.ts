export const steps = {
  site: { load: () => import('./site.ts'), describe: (): string => 'the site' },
  layout: { load: () => import('./layout.ts'), describe: (): string => 'the kind of folder' },
  sources: { load: () => import('./rule.ts'), describe: (): string => 'the set of source files' },
  batch: { load: () => import('./batch.ts'), describe: (): string => 'the set of source files' },
  glob: {
    load: () => import('./glob.ts'),
    describe: (arg: string): string =>
      `the set of files that match ${JSON.parse(arg)[0].join(', ')}`,
  },
  error: { load: () => import('./error.ts'), describe: (): string => 'an error' },
  'copied-template': {
    load: () => import('./copied-template.ts'),
    describe: (file: string): string => `the start of ${file}`,
  },
  'own-words': {
    load: () => import('./own-words.ts'),
    describe: (): string => "the set of words in the site's templates and code",
  },
  copy: {
    load: () => import('./copy.ts'),
    describe: (arg: string): string => `the copy of ${JSON.parse(arg)[0]}`,
  },
}
