import type { Ctx } from '../graph/context.ts'
import { isTemplatePage, parsedPart } from '../pages/content.ts'
import { editionOf } from '../pages/edition.ts'
import { metaStep } from '../pages/steps.ts'
import { isArchiveId, isTaxonomyId } from '../paths/page-ids.ts'
import { setting } from '../settings/read.ts'
import { hasOwnTemplate } from '../sources/listed.ts'
import { folderLaidOut } from './relations.ts'
import { selectPages } from './select.ts'
import { catalogStep, outlineStep } from './steps.ts'

export interface PagedList {
  /** How many pages the list takes. 0 if the page has no list. */
  total: number
  count: number
  chunks: string[][]
  /** The items that are parts of the page's nested series, if its first page has all of them. */
  outlined?: string[]
}

/** What a page lists, cut into pages. */
export function run(ctx: Ctx, id: string): PagedList {
  const query = ctx.field(metaStep, id, 'query')
  const all = query
    ? selectPages(ctx, { ...query, except: id }, editionOf(ctx, id))
    : ctx.field(catalogStep, 'lists', id)
  if (!all) return { total: 0, count: 0, chunks: [] }
  const shown = query ? undefined : shownInText(ctx, id)
  const items = shown ? all.filter((item) => !shown.has(item)) : all

  const size =
    isTaxonomyId(id) || isArchiveId(id)
      ? 0
      : (ctx.field(metaStep, id, 'fields', 'paginate') ?? setting(ctx, 'paginate'))
  const members = query ? undefined : membersIf(ctx, id, 'nestedBy')
  // The theme shows a nested series in one piece, so its parts take no room on the pages.
  const isApart = members && !isTemplatePage(ctx, id) && !hasOwnLayout(ctx, id, 'items')
  const paged = isApart ? items.filter((item) => !members.has(item)) : items
  const chunks: string[][] = []
  for (let at = size; size > 0 && at < paged.length; at += size)
    chunks.push(paged.slice(at, at + size))
  const later = new Set(chunks.flat())
  const first = items.filter((item) => !later.has(item))
  const isWhole = members && ![...members].some((member) => later.has(member))
  const outlined = isWhole ? first.filter((item) => members.has(item)) : undefined
  return { total: chunks.length + 1, count: all.length, chunks: [first, ...chunks], outlined }
}

/** The series in an index page's own text. The theme's list does not repeat it, unless asked to. */
function shownInText(ctx: Ctx, id: string): Set<string> | undefined {
  const members = membersIf(ctx, id, 'shownBy')
  if (!members || hasOwnLayout(ctx, id)) return undefined
  const isAskedFor = ctx.field(metaStep, id, 'fields', 'list') || parsedPart(ctx, id, 'hasItems')
  return isAskedFor ? undefined : members
}

function membersIf(ctx: Ctx, id: string, role: 'shownBy' | 'nestedBy'): Set<string> | undefined {
  const folder = folderLaidOut(ctx, id, role)
  return folder === undefined ? undefined : new Set(ctx.field(outlineStep, folder, 'members'))
}

function hasOwnLayout(ctx: Ctx, id: string, ...partials: string[]): boolean {
  const named = ctx.field(metaStep, id, 'fields', 'template') ?? 'list'
  return [named, 'list', ...partials].some((name) => hasOwnTemplate(ctx, name))
}
