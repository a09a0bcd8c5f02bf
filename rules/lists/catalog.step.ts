import type { Ctx } from '../graph/context.ts'
import { derivedPath } from '../pages/derived.ts'
import { type Published, type PublishedPage, readPublished } from '../pages/published.ts'
import { plainSlug, slugOf, termId } from '../pages/terms.ts'
import { folderId, kindOfPage, NOT_FOUND, TAXONOMIES } from '../paths/page-ids.ts'
import { folderOf } from '../paths/paths.ts'
import { emittedByCode } from '../sources/generated.ts'
import { groupOf } from '../sources/groups.ts'
import * as steps from '../steps.ts'
import { compare, naturalKey } from '../text/compare.ts'
import { addTo, groupBy } from '../text/values.ts'
import { foldersOf } from './folders.ts'
import { inListOrder } from './order.ts'

/** The shape of the site. It holds ids alone, so most edits leave it as it is. */
export interface Catalog {
  /** Each folder's index page. */
  sections: Record<string, string>
  /** What each index page, tag or taxonomy lists, in order. */
  lists: Record<string, string[]>
  /** For each folder, how many of the items at the head of its list are dated. */
  dated: Record<string, number>
  /** The folder that an index page stands for, where it has pages. */
  opens: Record<string, string>
  /** The name of each tag and category. */
  terms: Record<string, string>
  /** The paths that tags had before case followed the site's language, with the tag of each. */
  moved: Record<string, string>
  series: Record<string, string[]>
  /** The pages that select a list of their own. */
  selections: string[]
  /** The pages that have no source, by group. */
  pages: Record<string, string[]>
  groups: string[]
}

/** The order of every list, and the pages that have no source. */
export function run(ctx: Ctx): Catalog {
  const published = readPublished(ctx)
  const listed = inListOrder(published.pages.filter(({ isUnlisted }) => !isUnlisted))
  const [sections, dated] = [Object.create(null), Object.create(null)]
  const catalog: Catalog = {
    sections,
    dated,
    lists: {},
    opens: {},
    terms: {},
    moved: {},
    series: {},
    selections: published.pages.filter(({ hasQuery }) => hasQuery).map(({ id }) => id),
    pages: {},
    groups: [],
  }

  for (const [path, { index, items, isClosed }] of foldersOf(ctx, published)) {
    if (isClosed) {
      sections[path] = sections[folderOf(path)]
      dated[path] = dated[folderOf(path)]
      continue
    }
    const id = index?.id ?? folderId(path)
    sections[path] = id
    if (items.length === 0 && index) continue
    catalog.lists[id] = inListOrder(items).map((item) => item.id)
    catalog.opens[id] = path
    dated[path] = items.filter(({ time }) => time !== undefined).length
  }
  const formerIds = addTerms(ctx, catalog, listed)
  catalog.series = seriesIn(ctx, listed)

  const isTaken = takenPaths(ctx, published)
  const derived = [
    ...Object.keys(catalog.lists).filter((id) => kindOfPage(id) === 'derived'),
    NOT_FOUND,
  ]
  const groups = groupBy(
    derived.filter((id) => claim(isTaken, derivedPath(id))),
    groupOf,
  )
  for (const [former, id] of formerIds) {
    if (claim(isTaken, derivedPath(former))) catalog.moved[derivedPath(former)] = id
  }
  return { ...catalog, pages: Object.fromEntries(groups), groups: [...groups.keys()].sort() }
}

/** Adds the tags and categories. Returns those whose id depends on the language, by their plain ids. */
function addTerms(ctx: Ctx, catalog: Catalog, listed: PublishedPage[]): Map<string, string> {
  const formerIds = new Map<string, string>()
  for (const taxonomy of TAXONOMIES) {
    const members = new Map<string, string[]>()
    const ids = new Map<string, string>()
    for (const page of listed) {
      for (const name of page[taxonomy] ?? []) {
        const id = ids.get(name) ?? termId(ctx, taxonomy, name)
        ids.set(name, id)
        addTo(members, id, page.id)
        // The oldest spelling holds, so that a new post does not rename a tag.
        catalog.terms[id] = name
      }
    }
    for (const [name, id] of ids) {
      const former = `/${taxonomy}/${plainSlug(name)}`
      if (former !== id) formerIds.set(former, id)
    }
    if (members.size === 0) continue
    Object.assign(catalog.lists, Object.fromEntries(members))
    const terms = [...members.keys()].sort(
      (a, b) => compare(naturalKey(a), naturalKey(b)) || compare(a, b),
    )
    catalog.lists[`/${taxonomy}`] = terms
  }
  return formerIds
}

/** A series is read from its start: by order, then oldest first. */
function seriesIn(ctx: Ctx, listed: PublishedPage[]): Record<string, string[]> {
  const members = listed.filter(({ series }) => series !== undefined)
  members.sort(
    (a, b) =>
      compare(a.order ?? Infinity, b.order ?? Infinity) ||
      compare(a.time ?? Infinity, b.time ?? Infinity),
  )
  const groups = groupBy(members, ({ series = '' }) => slugOf(ctx, series))
  return Object.fromEntries([...groups].map(([name, pages]) => [name, pages.map(({ id }) => id)]))
}

/** A page that sitegraph would add gives way to anything that the author put at its path. */
function takenPaths(ctx: Ctx, { pages, copies, vacancies }: Published): Set<string> {
  const taken = new Set(pages.flatMap(({ path, aliases = [] }) => [path, ...aliases]))
  for (const [, output] of copies) taken.add(output)
  for (const output of ctx.field(steps.sources, 'overrides')) taken.add(output)
  for (const output of emittedByCode(ctx)) taken.add(output)
  // The last good version of a broken page must not be replaced.
  for (const { path } of vacancies) taken.add(path)
  return taken
}

/** Takes a path, and says whether it was free. */
function claim(taken: Set<string>, path: string): boolean {
  return taken.size < taken.add(path).size
}
