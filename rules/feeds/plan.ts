import { termId } from '../lists/terms.ts'
import { TAXONOMIES } from '../pages/ids.ts'
import { readPublished } from '../pages/published.ts'
import { enterStage } from '../pages/stage.ts'
import type { Ctx } from '../step.ts'
import { compare } from '../text/compare.ts'
import { addTo } from '../text/values.ts'

/** The newest pages for each feed, by its folder: '' for the site's, and `tags/web` for a tag's. */
export function run(ctx: Ctx, arg: string): Record<string, string[]> {
  enterStage(ctx, arg)
  const limit = ctx.field<number>('settings', '', ['feed', 'limit'])
  if (limit === undefined) return {}
  const pages = readPublished(ctx).pages.filter(({ syndication }) => syndication !== undefined)
  pages.sort((a, b) => compare(b.syndication ?? 0, a.syndication ?? 0))

  const feeds = new Map<string, string[]>()
  const folders = new Map<string, string>()
  for (const page of pages) {
    addTo(feeds, '', page.id)
    for (const taxonomy of page.isUnlisted ? [] : TAXONOMIES) {
      for (const name of page[taxonomy] ?? []) {
        const folder = folders.get(taxonomy + name) ?? termId(ctx, taxonomy, name).slice(1)
        folders.set(taxonomy + name, folder)
        addTo(feeds, folder, page.id)
      }
    }
  }
  return Object.fromEntries(
    [...feeds].map(([folder, ids]) => [folder, ids.slice(0, limit || undefined)]),
  )
}
