import { step } from '../graph/step.ts'
import { describePage, describeText } from '../paths/page-ids.ts'

export const page = step('page', () => import('./page.step.ts'), {
  takes: 'text',
  describe: describePage,
})

export const list = step('list', () => import('./list.step.ts'), {
  takes: 'json',
  describe: ([id]) => describePage(id),
})

export const hbs = step('hbs', () => import('./hbs.step.ts'), {
  takes: 'text',
  describe: describeText,
  staged: true,
})

export const cascadeText = step('cascade-text', () => import('./cascade-text.step.ts'), {
  takes: 'json',
  describe: 'a text from a cascade',
})

export const templateSlips = step('template-slips', () => import('./template-slips.step.ts'), {
  takes: 'json',
  describe: ([, name]) => `the fields that ${name} names`,
})

export const finished = step('finished', () => import('./finished.step.ts'), {
  takes: 'text',
  describe: describeText,
  staged: true,
})
