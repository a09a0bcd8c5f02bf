import { step } from '../graph/step.ts'
import { describePage } from '../paths/page-ids.ts'

export const siteFoldersStep = step('site-folders', () => import('./site-folders.step.ts'), {
  describe: 'the kind of folder',
  bookkeeping: true,
  closed: true,
  ubiquitous: true,
})

export const sourcesStep = step('sources', () => import('./sources.step.ts'), {
  describe: 'the set of source files',
  closed: true,
})

export const branchesStep = step('branches', () => import('./branches.step.ts'), {
  describe: 'the set of folders',
  closed: true,
})

export const globStep = step('glob', () => import('./glob.step.ts'), {
  takes: 'json',
  describe: ([globs]) => `the set of files that match ${globs.join(', ')}`,
})

export const copyStep = step('copy', () => import('./copy.step.ts'), {
  takes: 'json',
  describe: ([source]) => `the copy of ${source}`,
})

export const copiedTemplateStep = step(
  'copied-template',
  () => import('./copied-template.step.ts'),
  {
    takes: 'text',
    describe: (file) => `the start of ${file}`,
  },
)

export const ownWordsStep = step('own-words', () => import('./own-words.step.ts'), {
  describe: "the set of words in the site's templates and code",
})

export const fileNamesStep = step('file-names', () => import('./file-names.step.ts'), {
  describe: 'the set of source files',
  closed: true,
})

export const sourceStep = step('source', () => import('./source.step.ts'), {
  takes: 'text',
  describe: describePage,
  bookkeeping: true,
})

export const templatesStep = step('templates', () => import('./templates.step.ts'), {
  describe: 'the set of templates',
  closed: true,
  ubiquitous: true,
})
