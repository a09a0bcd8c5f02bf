import { describePage } from '../pages/ids.ts'

export const steps = {
  catalog: { load: () => import('./catalog.ts'), describe: (): string => 'the order of pages' },
  'derived-pages': {
    load: () => import('./derived.ts'),
    describe: (): string => 'the set of lists',
  },
  section: {
    load: () => import('./section.ts'),
    describe: (folder: string): string => `the choice of index page for ${folder}/`,
  },
  listing: {
    load: () => import('./listing.ts'),
    describe: (id: string): string => `the list in ${describePage(id)}`,
  },
  list: {
    load: () => import('./list.ts'),
    describe: (arg: string): string => describePage(arg.slice(arg.indexOf('/') + 1)),
  },
  query: {
    load: () => import('./query.ts'),
    describe: (query: string): string => `the result of the query ${query}`,
  },
  neighbours: {
    load: () => import('./neighbours.ts'),
    describe: (folder: string): string => `the order of pages in ${folder}/`,
  },
  series: {
    load: () => import('./series.ts'),
    describe: (name: string): string => `the series "${name}"`,
  },
  outline: {
    load: () => import('./outline.ts'),
    describe: (folder: string): string => `the series in ${folder}/`,
  },
}
