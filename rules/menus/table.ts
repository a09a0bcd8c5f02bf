export const steps = {
  'menu-order': {
    load: () => import('./order.ts'),
    describe: (): string => 'the order of the menu',
  },
  menu: {
    load: () => import('./rule.ts'),
    describe: (folder: string): string => (folder === '/' ? 'the menu' : `the menu of ${folder}/`),
  },
}
