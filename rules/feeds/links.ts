import { isTermId } from '../pages/ids.ts'
import { inFolder, urlOf } from '../pages/paths.ts'
import { setting } from '../settings/read.ts'
import type { Ctx } from '../step.ts'
import { type FeedFormat, FORMATS } from './settings.ts'

export interface FeedLink {
  url: string
  type: string
  format: FeedFormat
}

/** The feeds that a page announces: its own if it is a tag's, and then the site's. */
export function feedsFor(ctx: Ctx, id: string): FeedLink[] {
  const folders = [...(isTermId(id) ? [id.slice(1)] : []), '']
  return folders
    .filter((folder) => ctx.field('feed-scopes', '', [folder]))
    .flatMap((folder) =>
      formatsOf(ctx).map((format) => {
        const { file, type } = FORMATS[format]
        return { url: urlOf(inFolder(folder, file), setting(ctx, 'base')), type, format }
      }),
    )
}

export function feedPaths(ctx: Ctx): string[] {
  const folders = Object.keys(ctx.get('feed-scopes'))
  return folders.flatMap((folder) =>
    formatsOf(ctx).map((format) => inFolder(folder, FORMATS[format].file)),
  )
}

export function feedOutputs(ctx: Ctx): string[] {
  const hasSitemap = setting(ctx, 'sitemap') && setting(ctx, 'url')
  return [...feedPaths(ctx), ...(hasSitemap ? ['sitemap.xml', 'robots.txt'] : [])]
}

function formatsOf(ctx: Ctx): FeedFormat[] {
  return [...new Set(ctx.field<FeedFormat[]>('settings', '', ['feed', 'formats']))]
}
