import { lazyParts } from '../../engine/for-rules.ts'
import { urlOfList } from '../lists/addresses.ts'
import type { SeriesPart } from '../lists/chain.ts'
import { folderLaidOut } from '../lists/relations.ts'
import { listingStep, outlineStep } from '../lists/steps.ts'
import { bodyPart } from '../pages/content.ts'
import type { Mapping } from '../text/values.ts'
import type { Pages } from './page-object.ts'

/** `list` in a template. With no `number` it holds every item, for a page that lays them out itself. */
export function listObject(pages: Pages, id: string, number?: number): Mapping {
  const { ctx } = pages
  const total = (): number => (number ? ctx.field(listingStep, id, 'total') : 1)
  const here = number ?? 1
  const ids = (): string[] =>
    number
      ? (ctx.field(listingStep, id, 'chunks', number - 1) ?? [])
      : ctx.field(listingStep, id, 'chunks').flat()
  const parts: Record<string, () => unknown> = {
    items: () => ids().map((item) => pages.get(item)),
    outline: () => outlineOf(pages, id),
    number: () => here,
    total,
    count: () => ctx.field(listingStep, id, 'count'),
    prev: () => (here > 1 ? urlOfList(ctx, id, here - 1) : undefined),
    next: () => (here < total() ? urlOfList(ctx, id, here + 1) : undefined),
    first: () => urlOfList(ctx, id, 1),
    last: () => urlOfList(ctx, id, total()),
    isPlaced: () => number !== undefined && bodyPart(ctx, id, 'hasItems') === true,
  }
  return lazyParts(parts)
}

/** The series that an index page nests in its front matter. `more` adds fields to each page's entry. */
export function outlineOf(
  pages: Pages,
  id: string,
  more?: (id: string) => Mapping,
): Mapping[] | undefined {
  const entryOf = (part: SeriesPart): Mapping => {
    const page = pages.maybe(part.id)
    const children = part.parts.map(entryOf)
    return { page, title: page?.title ?? part.heading, children, ...(part.id && more?.(part.id)) }
  }
  const folder = folderLaidOut(pages.ctx, id, 'nestedBy')
  return folder === undefined
    ? undefined
    : pages.ctx.field(outlineStep, folder, 'parts')?.map(entryOf)
}
