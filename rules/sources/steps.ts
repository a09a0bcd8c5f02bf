import { step } from '../graph/step.ts'

export const siteFolders = step('site-folders', () => import('./site-folders.step.ts'), {
  describe: 'the kind of folder',
  bookkeeping: true,
  closed: true,
  ubiquitous: true,
})

export const sources = step('sources', () => import('./sources.step.ts'), {
  describe: 'the set of source files',
  closed: true,
})

export const branches = step('branches', () => import('./branches.step.ts'), {
  describe: 'the set of folders',
  closed: true,
})

export const glob = step('glob', () => import('./glob.step.ts'), {
  takes: 'json',
  describe: ([globs]) => `the set of files that match ${globs.join(', ')}`,
})

export const copy = step('copy', () => import('./copy.step.ts'), {
  takes: 'json',
  describe: ([source]) => `the copy of ${source}`,
})

export const copiedTemplate = step('copied-template', () => import('./copied-template.step.ts'), {
  takes: 'text',
  describe: (file) => `the start of ${file}`,
})

export const originals = step('originals', () => import('./originals.step.ts'), {
  describe: 'the set of source files',
})

export const ownWords = step('own-words', () => import('./own-words.step.ts'), {
  describe: "the set of words in the site's templates and code",
})

export const fileNames = step('file-names', () => import('./file-names.step.ts'), {
  describe: 'the set of source files',
  closed: true,
})
