import type { Ctx } from '../graph/context.ts'
import { parsedPart } from '../pages/content.ts'
import { editionOf } from '../pages/edition.ts'
import { isArchiveId, isTaxonomyId, kindOfPage } from '../paths/page-ids.ts'
import { setting } from '../settings/read.ts'
import * as steps from '../steps.ts'
import { selectPages } from './select.ts'

export interface Listing {
  /** How many pages the list takes. 0 if the page has no list. */
  total: number
  count: number
  chunks: string[][]
}

/** What a page lists, cut into pages. */
export function run(ctx: Ctx, id: string): Listing {
  const query = ctx.field(steps.meta, id, 'query')
  const all = query
    ? selectPages(ctx, { ...query, except: id }, editionOf(ctx, id))
    : ctx.field(steps.catalog, 'lists', id)
  if (!all) return { total: 0, count: 0, chunks: [] }
  const shown = query ? undefined : shownInText(ctx, id)
  const items = shown ? all.filter((item) => !shown.has(item)) : all

  const size =
    isTaxonomyId(id) || isArchiveId(id)
      ? 0
      : (ctx.field(steps.meta, id, 'fields', 'paginate') ?? setting(ctx, 'paginate'))
  const chunks = [items.slice(0, size || undefined)]
  for (let at = size; size > 0 && at < items.length; at += size)
    chunks.push(items.slice(at, at + size))
  return { total: chunks.length, count: all.length, chunks }
}

/** The series in an index page's own text. The theme's list does not repeat it, unless asked to. */
function shownInText(ctx: Ctx, id: string): Set<string> | undefined {
  if (kindOfPage(id) === 'derived' || !ctx.field(steps.meta, id, 'entry', 'isIndex'))
    return undefined
  const folder = ctx.field(steps.meta, id, 'entry', 'folder') ?? ''
  if (ctx.field(steps.outline, folder, 'shownBy') !== id) return undefined
  const named = ctx.field(steps.meta, id, 'fields', 'template') ?? 'list'
  const hasOwnLayout = [named, 'list'].some((name) => ctx.field(steps.templates, name))
  const isAskedFor = ctx.field(steps.meta, id, 'fields', 'list') || parsedPart(ctx, id, 'hasItems')
  return hasOwnLayout || isAskedFor
    ? undefined
    : new Set(ctx.field(steps.outline, folder, 'members'))
}
