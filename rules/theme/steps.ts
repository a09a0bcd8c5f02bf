import { step } from '../graph/step.ts'

export const themeStep = step('theme', () => import('./theme.step.ts'), {
  takes: 'text',
  describe: "the theme's script",
})

export const themeStylesheetStep = step(
  'theme-stylesheet',
  () => import('./theme-stylesheet.step.ts'),
  { takes: 'text', describe: "the theme's stylesheet" },
)

export const themeFrameStep = step('theme-frame', () => import('./theme-frame.step.ts'), {
  takes: 'text',
  describe: "the theme's header and footer",
  staged: true,
})

export const themeTextStep = step('theme-text', () => import('./theme-text.step.ts'), {
  describe: 'the text that the theme shows',
  bookkeeping: true,
})

export const themeWordsStep = step('theme-words', () => import('./theme-words.step.ts'), {
  takes: 'text',
  describe: "the theme's words",
  namesFields: true,
})

export const pageNumberStep = step('page-number', () => import('./page-number.step.ts'), {
  takes: 'json',
  describe: "the words for a page's number",
})
