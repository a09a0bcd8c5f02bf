import { step } from '../graph/step.ts'
import { describePage } from '../paths/page-ids.ts'

export const catalog = step('catalog', () => import('./catalog.step.ts'), {
  describe: 'the order of pages',
  staged: true,
  bookkeeping: true,
  closed: true,
})

export const derivedPages = step('derived-pages', () => import('./derived-pages.step.ts'), {
  describe: 'the set of lists',
})

export const section = step('section', () => import('./section.step.ts'), {
  takes: 'text',
  describe: (folder) => `the choice of index page for ${folder}/`,
  staged: true,
})

export const listing = step('listing', () => import('./listing.step.ts'), {
  takes: 'text',
  describe: (id) => `the list in ${describePage(id)}`,
  staged: true,
})

export const query = step('query', () => import('./query.step.ts'), {
  takes: 'json',
  describe: (asked) => `the result of the query ${JSON.stringify(asked)}`,
  staged: true,
})

export const neighbours = step('neighbours', () => import('./neighbours.step.ts'), {
  takes: 'text',
  describe: (folder) => `the order of pages in ${folder}/`,
  staged: true,
})

export const series = step('series', () => import('./series.step.ts'), {
  takes: 'text',
  describe: (name) => `the series "${name}"`,
  staged: true,
})

export const outline = step('outline', () => import('./outline.step.ts'), {
  takes: 'text',
  describe: (folder) => `the series in ${folder}/`,
  staged: true,
})

export const menu = step('menu', () => import('./menu.step.ts'), {
  takes: 'text',
  describe: (folder) => (folder === '/' ? 'the menu' : `the menu of ${folder.replace(/^\//, '')}/`),
  staged: true,
})

export const menuOrder = step('menu-order', () => import('./menu-order.step.ts'), {
  takes: 'text',
  describe: 'the order of the menu',
  staged: true,
})

export const translations = step('translations', () => import('./translations.step.ts'), {
  describe: 'the set of translations',
  staged: true,
  closed: true,
})
