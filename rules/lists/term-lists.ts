import type { Ctx } from '../graph/context.ts'
import type { PublishedPage } from '../pages/published.ts'
import { plainSlug, termId } from '../pages/terms.ts'
import type { Edition } from '../paths/editions.ts'
import { TAXONOMIES, taxonomyId } from '../paths/page-ids.ts'
import { baseOf } from '../paths/paths.ts'
import { compare } from '../text/compare.ts'
import { addTo } from '../text/values.ts'
import type { Catalog } from './catalog.step.ts'
import { textOrderOf } from './order.ts'

/** Adds an edition's tags and categories. Returns those whose id depends on the language, by their plain ids. */
export function addTerms(
  ctx: Ctx,
  catalog: Catalog,
  edition: Edition,
  listed: PublishedPage[],
): Map<string, string> {
  const formerIds = new Map<string, string>()
  for (const taxonomy of TAXONOMIES) {
    const members = new Map<string, string[]>()
    const ids = new Map<string, string>()
    for (const page of listed) {
      for (const name of page[taxonomy] ?? []) {
        const id = ids.get(name) ?? termId(ctx, taxonomy, name, edition)
        ids.set(name, id)
        addTo(members, id, page.id)
        // The oldest spelling holds, so that a new post does not rename a tag.
        catalog.terms[id] = name
      }
    }
    for (const [name, id] of edition ? [] : ids) {
      const former = `/${taxonomy}/${plainSlug(name)}`
      if (former !== id) formerIds.set(former, id)
    }
    if (members.size === 0) continue
    Object.assign(catalog.lists, Object.fromEntries(members))
    const byText = textOrderOf(ctx, edition)
    catalog.lists[taxonomyId(taxonomy, edition)] = [...members.keys()].sort(
      (a, b) => byText(baseOf(a), baseOf(b)) || compare(a, b),
    )
  }
  return formerIds
}
