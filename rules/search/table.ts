const index = (): string => 'the search index'

export const steps = {
  search: { load: () => import('./rule.ts'), describe: (): string => 'the search script' },
  'search-plan': {
    load: () => import('./plan.ts'),
    describe: (): string => 'the set of pages to search',
  },
  'search-chunk': {
    load: () => import('./chunk.ts'),
    describe: (chunk: string): string => `part ${chunk} of the text to search`,
  },
  'search-group': { load: () => import('./group.ts'), describe: index },
  'search-bucket': { load: () => import('./bucket.ts'), describe: index },
}
