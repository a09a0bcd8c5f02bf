import { TAXONOMIES } from '../pages/ids.ts'
import { enterStage } from '../pages/stage.ts'
import { setting } from '../settings/read.ts'
import type { Ctx } from '../step.ts'

export interface Listing {
  /** How many pages the list takes. 0 if the page has no list. */
  total: number
  count: number
  chunks: string[][]
}

/** What a page lists, cut into pages. */
export function run(ctx: Ctx, arg: string): Listing {
  const id = enterStage(ctx, arg)
  const query = ctx.field('meta', id, 'query')
  const items = query
    ? ctx.get('query', JSON.stringify({ ...query, except: id }))
    : ctx.field<string[]>('catalog', '', ['lists', id])
  if (!items) return { total: 0, count: 0, chunks: [] }

  const isTaxonomy = TAXONOMIES.some((taxonomy) => id === `/${taxonomy}`)
  const size = isTaxonomy
    ? 0
    : (ctx.field<number>('meta', id, ['fields', 'paginate']) ?? setting(ctx, 'paginate'))
  const chunks = [items.slice(0, size || undefined)]
  for (let at = size; size > 0 && at < items.length; at += size)
    chunks.push(items.slice(at, at + size))
  return { total: chunks.length, count: items.length, chunks }
}
