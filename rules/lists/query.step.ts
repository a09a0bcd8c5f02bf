import type { Ctx } from '../graph/context.ts'
import { type PublishedPage, readPublished } from '../pages/published.ts'
import type { Query } from '../pages/query-options.ts'
import { metaStep } from '../pages/steps.ts'
import { slugOf } from '../pages/terms.ts'
import { type Edition, localPath } from '../paths/editions.ts'
import { matcher } from '../paths/globs.ts'
import { compare } from '../text/compare.ts'
import { own } from '../text/values.ts'
import { inListOrder, type TextOrder, textOrderOf } from './order.ts'

/** The ids of the pages that a query selects. All who ask the same thing share this node. */
export function run(ctx: Ctx, query: Query & { edition?: Edition }): string[] {
  const { edition } = query
  const byText = textOrderOf(ctx, edition)
  const [tags, categories, series] = [query.tags, query.categories, query.series].map((names) =>
    names?.map((name) => slugOf(ctx, name, edition)),
  )
  const hasAny = (wanted: string[] | undefined, names: (string | undefined)[] = []): boolean =>
    !wanted ||
    names.some((name) => name !== undefined && wanted.includes(slugOf(ctx, name, edition)))
  const pages = readPublished(ctx).pages.filter(
    (page) =>
      page.id !== query.except && (edition === undefined || (page.edition ?? '') === edition),
  )
  const selected = matching(pages, query.globs).filter(
    (page) =>
      (query.all || !page.isUnlisted) &&
      hasAny(tags, page.tags) &&
      hasAny(categories, page.categories) &&
      hasAny(series, [page.series]),
  )
  const ids = sorted(ctx, inListOrder(selected, byText), query, byText).map(({ id }) => id)
  return ids.slice(query.offset).slice(0, query.limit)
}

function matching(pages: PublishedPage[], alternatives?: string[][]): PublishedPage[] {
  if (!alternatives) return pages
  for (const globs of alternatives) {
    const isMatch = matcher(globs)
    // A glob may start at the content root or at the site's, and leave out the extension.
    const found = pages.filter(({ id, name, edition }) => {
      const names = edition ? [name, localPath(name, edition)] : [name]
      return isMatch(id, ...names, ...names.map((one) => one.replace(/\.\w+$/, '')))
    })
    if (found.length > 0) return found
  }
  return []
}

/** Pages that lack the key come last, whichever way the rest run. */
function sorted(
  ctx: Ctx,
  pages: PublishedPage[],
  { sort, isReversed }: Query,
  byText: TextOrder,
): PublishedPage[] {
  if (sort === undefined) return isReversed ? pages.reverse() : pages
  const keys = sortKeys(ctx, pages, sort)
  const keyed = pages.map((page, at) => ({ page, key: keys[at] }))
  const ranked = keyed.filter(({ key }) => key !== undefined)
  ranked.sort(
    (a, b) =>
      compare(typeof a.key, typeof b.key) ||
      (typeof a.key === 'string' ? byText(a.key, String(b.key)) : compare(a.key ?? 0, b.key ?? 0)),
  )
  if (isReversed) ranked.reverse()
  return [...ranked, ...keyed.filter(({ key }) => key === undefined)].map(({ page }) => page)
}

function sortKeys(ctx: Ctx, pages: PublishedPage[], sort: string): (string | number | undefined)[] {
  if (sort === 'date') return pages.map(({ time }) => time && -time)
  if (sort === 'updated') return pages.map(({ modified }) => modified && -Date.parse(modified))
  if (sort === 'order' || sort === 'weight')
    return pages.map(({ order, prefix }) => order ?? prefix)
  if (sort === 'name') return pages.map(({ stem }) => stem)
  if (sort === 'path') return pages.map(({ path }) => path)
  return ctx
    .all(
      metaStep,
      pages.map(({ id }) => id),
    )
    .map((meta) => {
      const value = own(meta?.fields ?? {}, sort) ?? undefined
      return value === undefined || typeof value === 'number' ? value : String(value)
    })
}
