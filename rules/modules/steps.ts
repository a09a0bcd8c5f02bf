import { step } from '../graph/step.ts'

export const module = step('module', () => import('./module.step.ts'), {
  takes: 'text',
  describe: describeModule,
})

export function describeModule(name: string): string {
  return `the code of ${name.replace(/^import:/, '')}`
}
