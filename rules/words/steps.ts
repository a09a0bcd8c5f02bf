import { step } from '../graph/step.ts'

export const wordsStep = step('words', () => import('./words.step.ts'), {
  takes: 'text',
  describe: "the theme's words",
  namesFields: true,
})

export const wordFilesStep = step('word-files', () => import('./word-files.step.ts'), {
  describe: 'the set of files of words',
})
