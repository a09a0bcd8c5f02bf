import { step } from '../graph/step.ts'

export const moduleStep = step('module', () => import('./module.step.ts'), {
  takes: 'text',
  describe: describeModule,
})

export const namesakesStep = step('namesakes', () => import('./namesakes.step.ts'), {
  takes: 'json',
  describe: ([folder, name]) => `the set of files named like ${name} in ${folder || '.'}/`,
  bookkeeping: true,
})

export function describeModule(name: string): string {
  return `the code of ${name.replace(/^import:/, '')}`
}
