import { lazyParts } from '../../engine/view.ts'
import { urlOfList } from '../lists/addresses.ts'
import { bodyPart } from '../pages/content.ts'
import * as steps from '../steps.ts'
import type { Mapping } from '../text/values.ts'
import type { Pages } from './page-object.ts'

/** `list` in a template. With no `number` it holds every item, for a page that lays them out itself. */
export function listObject(pages: Pages, id: string, number?: number): Mapping {
  const { ctx } = pages
  const total = (): number => (number ? ctx.field(steps.listing, id, 'total') : 1)
  const here = number ?? 1
  const ids = (): string[] =>
    number
      ? (ctx.field(steps.listing, id, 'chunks', number - 1) ?? [])
      : ctx.field(steps.listing, id, 'chunks').flat()
  const parts: Record<string, () => unknown> = {
    items: () => ids().map((item) => pages.get(item)),
    number: () => here,
    total,
    count: () => ctx.field(steps.listing, id, 'count'),
    prev: () => (here > 1 ? urlOfList(ctx, id, here - 1) : undefined),
    next: () => (here < total() ? urlOfList(ctx, id, here + 1) : undefined),
    first: () => urlOfList(ctx, id, 1),
    last: () => urlOfList(ctx, id, total()),
    isPlaced: () => number !== undefined && bodyPart(ctx, id, 'hasItems') === true,
  }
  return lazyParts(parts)
}
