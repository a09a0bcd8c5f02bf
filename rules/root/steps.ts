import { step } from '../graph/step.ts'

export const root = step('root', () => import('./root.step.ts'), { describe: 'the site' })

export const settings = step('settings', () => import('./settings.step.ts'), {
  describe: 'the settings',
  namesFields: true,
})

export const batch = step('batch', () => import('./batch.step.ts'), {
  takes: 'text',
  describe: 'the set of source files',
  bookkeeping: true,
})

export const otherRoutes = step('other-routes', () => import('./other-routes.step.ts'), {
  describe: 'the set of addresses',
  staged: true,
  closed: true,
})
