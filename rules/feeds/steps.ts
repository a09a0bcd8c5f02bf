import { step } from '../graph/step.ts'
import { describePage } from '../paths/page-ids.ts'

export const feedsStep = step('feeds', () => import('./feeds.step.ts'), {
  describe: 'the set of feeds',
})

export const feedPlanStep = step('feed-plan', () => import('./feed-plan.step.ts'), {
  describe: 'the set of pages in feeds',
  staged: true,
  closed: true,
})

export const feedScopesStep = step('feed-scopes', () => import('./feed-scopes.step.ts'), {
  describe: 'the set of feeds',
  staged: true,
})

export const feedItemStep = step('feed-item', () => import('./feed-item.step.ts'), {
  takes: 'text',
  describe: (id) => `the feed entry for ${describePage(id)}`,
})

export const feedStep = step('feed', () => import('./feed.step.ts'), {
  takes: 'text',
  describe: (path) => `the feed ${path}`,
})

export const sitemapStep = step('sitemap', () => import('./sitemap.step.ts'), {
  describe: 'the sitemap',
})
