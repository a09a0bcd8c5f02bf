export const steps = {
  menu: {
    load: () => import('./rule.ts'),
    describe: (folder: string): string => (folder === '/' ? 'the menu' : `the menu of ${folder}/`),
  },
}
