import type { Ctx } from '../graph/context.ts'
import { editionOf } from '../pages/edition.ts'
import { isTermId } from '../paths/page-ids.ts'
import { baseOf, joinPath, urlOf } from '../paths/paths.ts'
import { setting } from '../settings/read.ts'
import * as steps from '../steps.ts'
import { type FeedFormat, FORMATS } from './settings.ts'

interface FeedLink {
  url: string
  type: string
  format: FeedFormat
}

/** The feeds that a page announces: its own if it is a tag's, and then the site's. */
export function feedsFor(ctx: Ctx, id: string): FeedLink[] {
  const folders = [...(isTermId(id) ? [id.slice(1)] : []), editionOf(ctx, id)]
  return folders
    .filter((folder) => ctx.field(steps.feedScopes, folder))
    .flatMap((folder) =>
      formatsOf(ctx).map((format) => {
        const [file, { type }] = [nameOf(ctx, format), FORMATS[format]]
        return { url: urlOf(joinPath(folder, file), setting(ctx, 'base')), type, format }
      }),
    )
}

export function feedPaths(ctx: Ctx): string[] {
  const folders = Object.keys(ctx.get(steps.feedScopes))
  return folders.flatMap((folder) =>
    formatsOf(ctx).map((format) => joinPath(folder, nameOf(ctx, format))),
  )
}

export function feedOutputs(ctx: Ctx): string[] {
  const hasSitemap = setting(ctx, 'sitemap') && setting(ctx, 'url')
  return [...feedPaths(ctx), ...(hasSitemap ? ['sitemap.xml', 'robots.txt'] : [])]
}

export function formatOfFeed(ctx: Ctx, path: string): FeedFormat {
  return formatsOf(ctx).find((format) => nameOf(ctx, format) === baseOf(path)) ?? 'rss'
}

function nameOf(ctx: Ctx, format: FeedFormat): string {
  return ctx.field(steps.settings, 'feed', 'names')?.[format] ?? FORMATS[format].file
}

function formatsOf(ctx: Ctx): FeedFormat[] {
  return [...new Set(ctx.field(steps.settings, 'feed', 'formats'))]
}
