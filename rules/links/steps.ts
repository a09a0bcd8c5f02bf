import { step } from '../graph/step.ts'
import { describePage } from '../paths/page-ids.ts'

export const routes = step('routes', () => import('./routes.step.ts'), {
  describe: 'the set of addresses',
  staged: true,
  closed: true,
})

export const titles = step('titles', () => import('./titles.step.ts'), {
  describe: 'the set of titles',
  staged: true,
  closed: true,
})

export const links = step('links', () => import('./links.step.ts'), {
  takes: 'text',
  describe: (id) => `the links of ${describePage(id)}`,
  staged: true,
})

export const aliases = step('aliases', () => import('./aliases.step.ts'), {
  takes: 'text',
  describe: (id) => `the aliases of ${describePage(id)}`,
})
