import { step } from '../graph/step.ts'

export const searchStep = step('search', () => import('./search.step.ts'), {
  takes: 'text',
  describe: 'the search script',
})

export const searchPlanStep = step('search-plan', () => import('./search-plan.step.ts'), {
  takes: 'text',
  describe: 'the set of pages to search',
})

export const searchChunkStep = step('search-chunk', () => import('./search-chunk.step.ts'), {
  takes: 'text',
  describe: (chunk) => `part ${chunk} of the text to search`,
})

export const searchGroupStep = step('search-group', () => import('./search-group.step.ts'), {
  takes: 'text',
  describe: 'the search index',
})

export const searchBucketStep = step('search-bucket', () => import('./search-bucket.step.ts'), {
  takes: 'json',
  describe: 'the search index',
})
