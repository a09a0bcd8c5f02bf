import { describePage } from '../pages/ids.ts'

export const steps = {
  routes: { load: () => import('./routes.ts'), describe: (): string => 'the set of addresses' },
  'other-routes': {
    load: () => import('./other-routes.ts'),
    describe: (): string => 'the set of addresses',
  },
  titles: { load: () => import('./titles.ts'), describe: (): string => 'the set of titles' },
  links: {
    load: () => import('./rule.ts'),
    describe: (id: string): string => `the links of ${describePage(id)}`,
  },
}
