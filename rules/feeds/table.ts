import { describePage } from '../pages/ids.ts'

export const steps = {
  feeds: { load: () => import('./all.ts'), describe: (): string => 'the set of feeds' },
  'feed-plan': {
    load: () => import('./plan.ts'),
    describe: (): string => 'the set of pages in feeds',
  },
  'feed-scopes': { load: () => import('./scopes.ts'), describe: (): string => 'the set of feeds' },
  'feed-item': {
    load: () => import('./item.ts'),
    describe: (id: string): string => `the feed entry for ${describePage(id)}`,
  },
  feed: { load: () => import('./rule.ts'), describe: (path: string): string => `the feed ${path}` },
  sitemap: { load: () => import('./sitemap.ts'), describe: (): string => 'the sitemap' },
}
