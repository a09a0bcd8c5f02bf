import { step } from '../graph/step.ts'

export const dataFiles = step('data-files', () => import('./data-files.step.ts'), {
  describe: 'the set of data files',
})

export const data = step('data', () => import('./data.step.ts'), {
  takes: 'text',
  describe: (file) => file,
  namesFields: true,
})
