import { step } from './step.ts'

export const error = step('error', () => import('./error.step.ts'), {
  takes: 'json',
  describe: 'an error',
})
