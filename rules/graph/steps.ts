import { step } from './step.ts'

export const errorStep = step('error', () => import('./error.step.ts'), {
  takes: 'json',
  describe: 'an error',
})
