import { step } from '../graph/step.ts'

export const fontScopesStep = step('font-scopes', () => import('./font-scopes.step.ts'), {
  describe: 'the choice of text that fonts are cut for',
})

export const copiedHtmlStep = step('copied-html', () => import('./copied-html.step.ts'), {
  takes: 'text',
  describe: (file) => `the text of ${file}`,
})

export const copiedCssStep = step('copied-css', () => import('./copied-css.step.ts'), {
  takes: 'text',
  describe: (file) => `the text that ${file} shows`,
})

export const styleTextStep = step('style-text', () => import('./style-text.step.ts'), {
  describe: 'the text that stylesheets show',
})

export const charactersStep = step('characters', () => import('./characters.step.ts'), {
  takes: 'text',
  describe: 'the set of characters that the site shows',
  bookkeeping: true,
})

export const fontCharactersStep = step(
  'font-characters',
  () => import('./font-characters.step.ts'),
  {
    takes: 'json',
    describe: ([file]) => `the set of characters kept from ${file}`,
  },
)
