import { step } from '../graph/step.ts'
import { describePage, describeText, TERM_ID } from '../paths/page-ids.ts'

export const cascadeStep = step('cascade', () => import('./cascade.step.ts'), {
  takes: 'text',
  describe: (folder) => `the defaults for ${folder}/`,
})

export const metaStep = step('meta', () => import('./meta.step.ts'), {
  takes: 'text',
  describe: describePage,
  namesFields: true,
  // A tag's title comes from the pages that have it.
  staged: TERM_ID,
})

export const pageLanguageStep = step('page-language', () => import('./page-language.step.ts'), {
  takes: 'text',
  describe: (id) => `the language of ${describePage(id)}`,
  bookkeeping: true,
})

export const bodyWarningsStep = step('body-warnings', () => import('./body-warnings.step.ts'), {
  takes: 'text',
  describe: describeText,
})

export const entriesStep = step('entries', () => import('./entries.step.ts'), {
  takes: 'text',
  describe: 'the set of pages',
  bookkeeping: true,
  closed: true,
})

export const fallbacksStep = step('fallbacks', () => import('./fallbacks.step.ts'), {
  describe: 'the set of untranslated pages',
  bookkeeping: true,
  closed: true,
})

export const gitHeadStep = step('git-head', () => import('./git-head.step.ts'), {
  describe: "git's current commit",
  closed: true,
})

export const gitDatesStep = step('git-dates', () => import('./git-dates.step.ts'), {
  describe: 'the dates of the commits',
})

export const originalsStep = step('originals', () => import('./originals.step.ts'), {
  describe: 'the set of source files',
})

export const pageKeysStep = step('page-keys', () => import('./page-keys.step.ts'), {
  takes: 'text',
  describe: 'the set of front matter keys',
  staged: /^$/,
  closed: true,
})
