import { step } from '../graph/step.ts'

export const fonts = step('fonts', () => import('./fonts.step.ts'), { describe: 'the fonts' })

export const fontPlan = step('font-plan', () => import('./font-plan.step.ts'), {
  describe: 'the set of fonts',
})

export const fontFaces = step('font-faces', () => import('./font-faces.step.ts'), {
  describe: 'the names and styles of the fonts',
})

export const fontFacts = step('font-facts', () => import('./font-facts.step.ts'), {
  takes: 'text',
  describe: (file) => `the description of ${file}`,
})

export const fontScopes = step('font-scopes', () => import('./font-scopes.step.ts'), {
  describe: 'the choice of text that fonts are cut for',
})

export const copiedHtml = step('copied-html', () => import('./copied-html.step.ts'), {
  takes: 'text',
  describe: (file) => `the text of ${file}`,
})

export const copiedCss = step('copied-css', () => import('./copied-css.step.ts'), {
  takes: 'text',
  describe: (file) => `the text that ${file} shows`,
})

export const styleText = step('style-text', () => import('./style-text.step.ts'), {
  describe: 'the text that stylesheets show',
})

export const characters = step('characters', () => import('./characters.step.ts'), {
  takes: 'text',
  describe: 'the set of characters that the site shows',
  bookkeeping: true,
})

export const fontCharacters = step('font-characters', () => import('./font-characters.step.ts'), {
  takes: 'json',
  describe: ([file]) => `the set of characters kept from ${file}`,
})

export const font = step('font', () => import('./font.step.ts'), {
  takes: 'json',
  describe: ([file]) => `the web font made from ${file}`,
})

export const wholeFont = step('whole-font', () => import('./whole-font.step.ts'), {
  takes: 'json',
  describe: ([file, , loss]) => `the whole of ${file} (a subset would lose ${loss})`,
})
