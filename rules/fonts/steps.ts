import { step } from '../graph/step.ts'

export const fontsStep = step('fonts', () => import('./fonts.step.ts'), { describe: 'the fonts' })

export const fontPlanStep = step('font-plan', () => import('./font-plan.step.ts'), {
  describe: 'the set of fonts',
})

export const fontFacesStep = step('font-faces', () => import('./font-faces.step.ts'), {
  describe: 'the names and styles of the fonts',
})

export const fontFilesStep = step('font-files', () => import('./font-files.step.ts'), {
  describe: 'the font files',
})

export const fontFactsStep = step('font-facts', () => import('./font-facts.step.ts'), {
  takes: 'text',
  describe: (file) => `the description of ${file}`,
})

export const fontStep = step('font', () => import('./font.step.ts'), {
  takes: 'json',
  describe: ([file]) => `the web font made from ${file}`,
})

export const wholeFontStep = step('whole-font', () => import('./whole-font.step.ts'), {
  takes: 'json',
  describe: ([file, , loss]) => `the whole of ${file} (a subset would lose ${loss})`,
})
