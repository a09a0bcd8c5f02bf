import type { Ctx } from '../graph/context.ts'
import { readPublished } from '../pages/published.ts'
import { termId } from '../pages/terms.ts'
import { TAXONOMIES } from '../paths/page-ids.ts'
import { compare } from '../text/compare.ts'
import { addTo } from '../text/values.ts'
import { settingsStep } from '../upward.ts'

/** The newest pages for each feed, by its folder: an edition's own, or `tags/web` for a tag's. */
export function run(ctx: Ctx): Record<string, string[]> {
  const limit = ctx.field(settingsStep, 'feed', 'limit')
  if (limit === undefined) return {}
  const pages = readPublished(ctx).pages.filter(({ syndication }) => syndication !== undefined)
  pages.sort((a, b) => compare(b.syndication ?? 0, a.syndication ?? 0))

  const feeds = new Map<string, string[]>()
  const folders = new Map<string, string>()
  for (const page of pages) {
    const { edition = '' } = page
    addTo(feeds, edition, page.id)
    for (const taxonomy of page.isUnlisted ? [] : TAXONOMIES) {
      for (const name of page[taxonomy] ?? []) {
        const key = `${edition}/${taxonomy}/${name}`
        const folder = folders.get(key) ?? termId(ctx, taxonomy, name, edition).slice(1)
        folders.set(key, folder)
        addTo(feeds, folder, page.id)
      }
    }
  }
  return Object.fromEntries(
    [...feeds].map(([folder, ids]) => [folder, ids.slice(0, limit || undefined)]),
  )
}
