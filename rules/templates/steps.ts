import { step } from '../graph/step.ts'
import { describePage } from '../paths/page-ids.ts'

export const helpersStep = step('helpers', () => import('./helpers.step.ts'), {
  describe: 'the set of helpers',
  closed: true,
  ubiquitous: true,
})

export const templateStep = step('template', () => import('./template.step.ts'), {
  takes: 'text',
  describe: (name) => `the template ${name.split('//', 1)[0]}.hbs`,
})

export const pageTemplateStep = step('page-template', () => import('./page-template.step.ts'), {
  takes: 'text',
  describe: describePage,
})

export const textTemplateStep = step('text-template', () => import('./text-template.step.ts'), {
  takes: 'json',
  describe: 'a template in a cascade',
})
