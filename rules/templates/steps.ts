import { step } from '../graph/step.ts'
import { describePage } from '../paths/page-ids.ts'

export const templates = step('templates', () => import('./templates.step.ts'), {
  describe: 'the set of templates',
  closed: true,
  ubiquitous: true,
})

export const allTemplates = step('all-templates', () => import('./all-templates.step.ts'), {
  describe: 'the set of templates',
})

export const helpers = step('helpers', () => import('./helpers.step.ts'), {
  describe: 'the set of helpers',
  closed: true,
  ubiquitous: true,
})

export const template = step('template', () => import('./template.step.ts'), {
  takes: 'text',
  describe: (name) => `the template ${name}.hbs`,
})

export const pageTemplate = step('page-template', () => import('./page-template.step.ts'), {
  takes: 'text',
  describe: describePage,
})

export const textTemplate = step('text-template', () => import('./text-template.step.ts'), {
  takes: 'json',
  describe: 'a template in a cascade',
})

export const pageKeys = step('page-keys', () => import('./page-keys.step.ts'), {
  describe: 'the set of front matter keys',
})
