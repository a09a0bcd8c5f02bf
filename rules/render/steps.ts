import { step } from '../graph/step.ts'
import { describePage, describeText } from '../paths/page-ids.ts'

export const pageStep = step('page', () => import('./page.step.ts'), {
  takes: 'text',
  describe: describePage,
})

export const listStep = step('list', () => import('./list.step.ts'), {
  takes: 'json',
  describe: ([id]) => describePage(id),
})

export const hbsStep = step('hbs', () => import('./hbs.step.ts'), {
  takes: 'text',
  describe: describeText,
  staged: true,
})

export const cascadeTextStep = step('cascade-text', () => import('./cascade-text.step.ts'), {
  takes: 'json',
  describe: 'a text from a cascade',
})

export const templateSlipsStep = step('template-slips', () => import('./template-slips.step.ts'), {
  takes: 'json',
  describe: ([, name]) => `the fields that ${name} names`,
})

export const finishedStep = step('finished', () => import('./finished.step.ts'), {
  takes: 'text',
  describe: describeText,
  staged: true,
})

export const allTemplatesStep = step('all-templates', () => import('./all-templates.step.ts'), {
  describe: 'the set of templates',
})

export const pageNumberStep = step('page-number', () => import('./page-number.step.ts'), {
  takes: 'json',
  describe: "the words for a page's number",
})
