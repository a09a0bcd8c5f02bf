import { enterStage } from '../pages/stage.ts'
import { setting } from '../settings/read.ts'
import type { Ctx } from '../step.ts'
import { itemOfPage, type MenuItem } from './items.ts'
import { writtenMenu } from './written.ts'

/** So that a page's size does not grow with the site. */
const MOST_ITEMS = 40

/**
 * One level of the menu: a folder's, or the top for `/`. Dated pages are left out, so a new post
 * changes no menu.
 */
export function run(ctx: Ctx, arg: string): MenuItem[] {
  const folder = enterStage(ctx, arg)
  const nav = folder === '/' ? setting(ctx, 'nav') : undefined
  if (nav) return writtenMenu(ctx, nav)

  const path = folder === '/' ? '' : folder
  const index = ctx.get('section', path)
  const listed = ctx.field<string[]>('catalog', '', ['lists', index]) ?? []
  const undated = listed.slice(ctx.field<number>('catalog', '', ['dated', path]))
  const items = undated.slice(0, MOST_ITEMS).map((id) => itemOfPage(ctx, id))
  if (undated.length <= MOST_ITEMS) return items
  return [...items, { title: 'More…', url: itemOfPage(ctx, index).url, isMore: true }]
}
