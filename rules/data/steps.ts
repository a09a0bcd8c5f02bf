import { step } from '../graph/step.ts'

export const dataFilesStep = step('data-files', () => import('./data-files.step.ts'), {
  describe: 'the set of data files',
})

export const dataStep = step('data', () => import('./data.step.ts'), {
  takes: 'text',
  describe: (file) => file,
  namesFields: true,
})
