import type { Ctx } from '../graph/context.ts'
import { siteTitle } from '../pages/title.ts'
import { baseOf, folderOf, joinPath, urlOf } from '../paths/paths.ts'
import { setting } from '../settings/read.ts'
import * as steps from '../steps.ts'
import { type Channel, writeFeed } from './write.ts'

/** Writes one feed. */
export function run(ctx: Ctx, path: string): void {
  const folder = folderOf(path)
  const items = ctx.all(steps.feedItem, ctx.field(steps.feedPlan, folder) ?? [])
  const site = setting(ctx, 'url')
  const term = folder && ctx.field(steps.meta, `/${folder}`, 'fields', 'title')
  const title = term ? `${term} · ${siteTitle(ctx)}` : siteTitle(ctx)
  const channel: Channel = {
    title,
    description: setting(ctx, 'description') || title,
    language: setting(ctx, 'language'),
    author: setting(ctx, 'author') || siteTitle(ctx),
    link: urlOf(joinPath(folder, 'index.html'), site),
    self: urlOf(path, site),
  }
  ctx.label = 'feed'
  ctx.emit(
    path,
    writeFeed(
      baseOf(path),
      channel,
      items.filter((item) => item !== undefined),
    ),
  )
}
