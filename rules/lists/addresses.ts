import type { Ctx } from '../graph/context.ts'
import { metaStep } from '../pages/steps.ts'
import { originalOf } from '../paths/page-ids.ts'
import { numberedPath, urlOf } from '../paths/paths.ts'
import { setting } from '../settings/read.ts'
import { catalogStep, listingStep } from './steps.ts'

/** Whether a page is an index or a term's, has a query or has no source, and has not turned its list off. */
export function mayList(ctx: Ctx, id: string): boolean {
  return isListPlace(ctx, id) && ctx.field(metaStep, id, 'fields', 'list') !== false
}

export function isListPlace(ctx: Ctx, id: string): boolean {
  return originalOf(id).startsWith('/') || !!ctx.field(metaStep, id, 'isListPlace')
}

export function pathOfList(ctx: Ctx, id: string, number: number): string {
  const first = ctx.field(metaStep, id, 'entry', 'path') ?? ''
  return number === 1 ? first : numberedPath(first, number, setting(ctx, 'urls') === 'pretty')
}

export function urlOfList(ctx: Ctx, id: string, number: number): string {
  return urlOf(pathOfList(ctx, id, number), setting(ctx, 'base'))
}

/** The second and later pages of every list. */
export function laterListPages(ctx: Ctx): [path: string, id: string, number: number][] {
  const ids = [
    ...new Set([
      ...ctx.keys(catalogStep, 'lists'),
      ...ctx.keys(catalogStep, 'members'),
      ...ctx.field(catalogStep, 'selections'),
    ]),
  ]
  return ctx.all(listingStep, ids).flatMap((listing, at) => {
    const id = ids[at] ?? ''
    if (!listing || listing.total < 2 || !mayList(ctx, id)) return []
    const numbers = listing.chunks.map((_, index) => index + 1).slice(1)
    return numbers.map((number): [string, string, number] => [
      pathOfList(ctx, id, number),
      id,
      number,
    ])
  })
}
