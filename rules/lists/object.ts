import { lazyParts } from '../../engine/view.ts'
import { bodyPart } from '../pages/content.ts'
import type { Pages } from '../pages/object.ts'
import { numberedPath, urlOf } from '../pages/paths.ts'
import { setting } from '../settings/read.ts'
import type { Ctx } from '../step.ts'
import type { Mapping } from '../text/values.ts'

/** Whether a page is of a kind that has a list, and has not turned it off. */
export function mayList(ctx: Ctx, id: string): boolean {
  const isOfTheKind =
    id.startsWith('/') ||
    ctx.field('meta', id, ['entry', 'isIndex']) ||
    ctx.field('meta', id, ['entry', 'hasQuery'])
  return !!isOfTheKind && ctx.field('meta', id, ['fields', 'list']) !== false
}

export function pathOfList(ctx: Ctx, id: string, number: number): string {
  const first = ctx.field<string>('meta', id, ['entry', 'path']) ?? ''
  return number === 1 ? first : numberedPath(first, number, setting(ctx, 'urls') === 'pretty')
}

export function urlOfList(ctx: Ctx, id: string, number: number): string {
  return urlOf(pathOfList(ctx, id, number), setting(ctx, 'base'))
}

/** `list` in a template. With no `number` it holds every item, for a page that lays them out itself. */
export function listObject(pages: Pages, id: string, number?: number): Mapping {
  const { ctx } = pages
  const total = (): number => (number ? ctx.field('listing', id, 'total') : 1)
  const here = number ?? 1
  const ids = (): string[] =>
    number
      ? (ctx.field<string[]>('listing', id, ['chunks', number - 1]) ?? [])
      : ctx.field('listing', id, 'chunks').flat()
  const parts: Record<string, () => unknown> = {
    items: () => ids().map((item) => pages.get(item)),
    number: () => here,
    total,
    count: () => ctx.field('listing', id, 'count'),
    prev: () => (here > 1 ? urlOfList(ctx, id, here - 1) : undefined),
    next: () => (here < total() ? urlOfList(ctx, id, here + 1) : undefined),
    first: () => urlOfList(ctx, id, 1),
    last: () => urlOfList(ctx, id, total()),
    isPlaced: () => number !== undefined && bodyPart(ctx, id, 'hasItems') === true,
  }
  return lazyParts(parts)
}
