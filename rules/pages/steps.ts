import { step } from '../graph/step.ts'
import { describePage, describeText, TERM_ID } from '../paths/page-ids.ts'

export const source = step('source', () => import('./source.step.ts'), {
  takes: 'text',
  describe: describePage,
  bookkeeping: true,
})

export const cascade = step('cascade', () => import('./cascade.step.ts'), {
  takes: 'text',
  describe: (folder) => `the defaults for ${folder}/`,
})

export const meta = step('meta', () => import('./meta.step.ts'), {
  takes: 'text',
  describe: describePage,
  namesFields: true,
  // A tag's title comes from the pages that have it.
  staged: TERM_ID,
})

export const pageLanguage = step('page-language', () => import('./page-language.step.ts'), {
  takes: 'text',
  describe: (id) => `the language of ${describePage(id)}`,
  bookkeeping: true,
})

export const bodyWarnings = step('body-warnings', () => import('./body-warnings.step.ts'), {
  takes: 'text',
  describe: describeText,
})

export const entries = step('entries', () => import('./entries.step.ts'), {
  takes: 'text',
  describe: 'the set of pages',
  bookkeeping: true,
  closed: true,
})

export const gitHead = step('git-head', () => import('./git-head.step.ts'), {
  describe: "git's current commit",
  closed: true,
})

export const gitDates = step('git-dates', () => import('./git-dates.step.ts'), {
  describe: 'the dates of the commits',
})
