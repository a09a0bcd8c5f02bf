import type { Ctx } from '../graph/context.ts'
import { isListPlace } from '../lists/addresses.ts'
import { editionOf } from '../pages/edition.ts'
import { metaStep } from '../pages/steps.ts'
import { baseOf, folderOfList, joinPath, urlOf } from '../paths/paths.ts'
import { setting } from '../settings/read.ts'
import { settingsStep } from '../upward.ts'
import { feedScopesStep } from './steps.ts'

export const FORMATS = {
  rss: { file: 'rss.xml', type: 'application/rss+xml' },
  atom: { file: 'atom.xml', type: 'application/atom+xml' },
  json: { file: 'feed.json', type: 'application/feed+json' },
}

export type FeedFormat = keyof typeof FORMATS

interface FeedLink {
  url: string
  type: string
  format: FeedFormat
}

/** The feeds that a page announces: that of its own list, and then the site's. */
export function feedsFor(ctx: Ctx, id: string): FeedLink[] {
  const field = (key: 'taxonomy' | 'hasFeed' | 'path'): unknown =>
    ctx.field(metaStep, id, 'entry', key)
  const hasOwn = isListPlace(ctx, id) && (field('taxonomy') || field('hasFeed'))
  const own = hasOwn ? [folderOfList(String(field('path')))] : []
  return [...new Set([...own, editionOf(ctx, id)])]
    .filter((folder) => ctx.field(feedScopesStep, folder))
    .flatMap((folder) =>
      formatsOf(ctx).map((format) => {
        const [file, { type }] = [nameOf(ctx, format), FORMATS[format]]
        return { url: urlOf(joinPath(folder, file), setting(ctx, 'base')), type, format }
      }),
    )
}

export function feedPaths(ctx: Ctx): string[] {
  const folders = Object.keys(ctx.get(feedScopesStep))
  return folders.flatMap((folder) =>
    formatsOf(ctx).map((format) => joinPath(folder, nameOf(ctx, format))),
  )
}

export function formatOfFeed(ctx: Ctx, path: string): FeedFormat {
  return formatsOf(ctx).find((format) => nameOf(ctx, format) === baseOf(path)) ?? 'rss'
}

function nameOf(ctx: Ctx, format: FeedFormat): string {
  return ctx.field(settingsStep, 'feed', 'names')?.[format] ?? FORMATS[format].file
}

function formatsOf(ctx: Ctx): FeedFormat[] {
  return [...new Set(ctx.field(settingsStep, 'feed', 'formats'))]
}
