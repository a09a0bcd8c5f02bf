// A list as the theme lays it out.

import type { Ctx } from '../graph/context.ts'
import { plainText, truncate } from '../html/text.ts'
import { linksStep } from '../links/steps.ts'
import { urlOfList } from '../lists/addresses.ts'
import { catalogStep, listingStep } from '../lists/steps.ts'
import { derivedPath } from '../pages/derived.ts'
import { editionOf } from '../pages/edition.ts'
import { metaStep } from '../pages/steps.ts'
import { termId } from '../pages/terms.ts'
import { archiveId, type Taxonomy } from '../paths/page-ids.ts'
import { urlOf } from '../paths/paths.ts'
import { setting } from '../settings/read.ts'
import { groupBy, type Mapping } from '../text/values.ts'
import type { PAGE_WORDS } from '../theme/words.ts'
import { outlineOf } from './list-object.ts'
import type { Pages } from './page-object.ts'
import type { Scope } from './scope.ts'
import { coverOf, featuresOf } from './theme-hero.ts'

/** The numbers on each side of the current one. */
const NEAR = 1
const CARD_LENGTH = 120

interface PagerEntry {
  number: number
  url: string
  current: boolean
  /** Numbers are left out before it. */
  isAfterGap: boolean
}

type PageWords = typeof PAGE_WORDS

/** The fields of `theme` that `items` and `archive` show. */
export function listParts(
  { ctx, id = '', pages, edition = '' }: Scope,
  listOf: () => Mapping | undefined,
  words: PageWords,
): Record<string, () => unknown> {
  const all = (): Mapping[] => (listOf()?.items ?? []) as Mapping[]
  const choose = (): Mapping[] => {
    const dated = all().filter(({ date }) => date)
    const isFirst = listOf()?.number === 1
    return isFirst && dated.length < all().length && linksToAll(pages, id) ? dated : all()
  }
  let chosen: Mapping[] | undefined
  const shown = (): Mapping[] => {
    chosen ??= choose()
    return chosen
  }
  const outlined = (): string[] | undefined =>
    listOf()?.number === 1 ? ctx.field(listingStep, id, 'outlined') : undefined
  const entries = (): Mapping[] => {
    const inOutline = new Set<unknown>(outlined())
    return shown().map((page) => ({
      ...entryOf(pages, page, words),
      isInOutline: inOutline.has(pages.idOf(page)),
    }))
  }
  return {
    items: entries,
    outline() {
      const isInText = (): boolean =>
        shown().length < all().length && !entries().some(({ isInOutline }) => isInOutline)
      if (!outlined() || isInText()) return undefined
      return outlineOf(pages, id, (part) => ({
        text: pages.field(part, 'description') || textOfCard(pages, part),
      }))
    },
    pager() {
      const list = listOf()
      return list && shown().length > 0 && pagerOf(ctx, id, Number(list.number), Number(list.total))
    },
    years: () => yearsOf(all()),
    archive: () =>
      all()[0]?.date &&
      setting(ctx, 'archive') &&
      urlOf(derivedPath(archiveId(edition)), setting(ctx, 'base')),
  }
}

function entryOf(pages: Pages, page: Mapping, words: PageWords): Mapping {
  const { ctx } = pages
  const id = pages.idOf(page) as string
  if (!page.date) return { page, text: page.description || textOfCard(pages, id) }
  return {
    page,
    readingTime: readingTimeOf(pages, id, words),
    cover: coverOf(ctx, id, 'cover') ?? coverOf(ctx, id, 'image'),
    tags: termLinks(ctx, id, 'tags', page.tags as string[]),
  }
}

function textOfCard(pages: Pages, id: string): string {
  const written = pages.field(id, 'summary') ?? pages.field(id, 'excerpt')
  if (typeof written === 'string') return written
  return truncate(plainText(String(pages.summary(id))), CARD_LENGTH)
}

export function readingTimeOf(pages: Pages, id: string, words: PageWords): string | undefined {
  const minutes = pages.part(id, 'minutes')
  return minutes ? words.readingTime.replace('{n}', String(minutes)) : undefined
}

/** A tag that only unlisted pages have has no page to link to. */
export function termLinks(
  ctx: Ctx,
  id: string,
  taxonomy: Taxonomy,
  names: string[] = [],
): Mapping[] {
  return names.map((name) => {
    const term = termId(ctx, taxonomy, name, editionOf(ctx, id))
    const isUnlisted = ctx.field(metaStep, id, 'entry', 'isUnlisted')
    const hasPage = !isUnlisted || ctx.field(catalogStep, 'terms', term) !== undefined
    return { name, url: hasPage && urlOf(derivedPath(term), setting(ctx, 'base')) }
  })
}

/** The first page, the last and those near this one. None for a list of one page. */
function pagerOf(ctx: Ctx, id: string, here: number, total: number): PagerEntry[] {
  // A gap of one page would take as much room as its number.
  const isShown = (number: number): boolean =>
    Math.abs(number - here) <= NEAR + Number(number === 2 || number === total - 1)
  const near = Array.from({ length: 2 * NEAR + 3 }, (_, at) => here - NEAR - 1 + at)
  const numbers = [1, ...near.filter((one) => one > 1 && one < total && isShown(one)), total]
  return (total < 2 ? [] : numbers).map((number, at) => ({
    number,
    url: urlOfList(ctx, id, number),
    current: number === here,
    isAfterGap: number > (numbers[at - 1] ?? 0) + 1,
  }))
}

/** Whether an index page's own text links to all the undated pages of its list, and has not asked for the list. */
function linksToAll(pages: Pages, id: string): boolean {
  const { ctx } = pages
  const isAskedFor =
    pages.field(id, 'list') ||
    ctx.field(metaStep, id, 'entry', 'hasQuery') ||
    pages.part(id, 'hasItems')
  if (isAskedFor || !ctx.field(metaStep, id, 'entry', 'isIndex')) return false
  const inText = pages.part(id, 'hasLinks') ? Object.values(ctx.get(linksStep, id)) : []
  const linked = new Set(
    [...inText, ...featuresOf(ctx, id)].flatMap((link) => link?.url?.replace(/[?#].*/s, '') ?? []),
  )
  if (linked.size === 0) return false
  // Undated pages come last, so most lists are settled by their last entry.
  for (let chunk = ctx.field(listingStep, id, 'total') - 1; chunk >= 0; chunk--) {
    for (const item of ctx.field(listingStep, id, 'chunks', chunk)?.toReversed() ?? []) {
      if (pages.field(item, 'date')) return true
      if (!linked.has(String(pages.field(item, 'url')))) return false
    }
  }
  return true
}

/** The dated ones among some pages, by year. */
function yearsOf(items: Mapping[]): { year: string; pages: Mapping[] }[] {
  const dated = items.filter(({ date }) => date)
  const years = groupBy(dated, ({ date }) => String(date).slice(0, 4))
  return [...years].map(([year, pages]) => ({ year, pages }))
}
