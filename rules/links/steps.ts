import { step } from '../graph/step.ts'
import { describePage } from '../paths/page-ids.ts'

export const routesStep = step('routes', () => import('./routes.step.ts'), {
  describe: 'the set of addresses',
  staged: true,
  closed: true,
})

export const titlesStep = step('titles', () => import('./titles.step.ts'), {
  describe: 'the set of titles',
  staged: true,
  closed: true,
})

export const linksStep = step('links', () => import('./links.step.ts'), {
  takes: 'text',
  describe: (id) => `the links of ${describePage(id)}`,
  staged: true,
})

export const aliasesStep = step('aliases', () => import('./aliases.step.ts'), {
  takes: 'text',
  describe: (id) => `the aliases of ${describePage(id)}`,
})
