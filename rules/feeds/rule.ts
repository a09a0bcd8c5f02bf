import { siteTitle } from '../pages/head.ts'
import { baseOf, folderOf, inFolder, urlOf } from '../pages/paths.ts'
import { setting } from '../settings/read.ts'
import type { Ctx } from '../step.ts'
import { type Channel, writeFeed } from './write.ts'

export function run(ctx: Ctx, path: string): void {
  const folder = folderOf(path)
  const items = ctx.all('feed-item', ctx.field<string[]>('feed-plan', '', [folder]) ?? [])
  const site = setting(ctx, 'url')
  const term = folder && ctx.field<string>('meta', `/${folder}`, ['fields', 'title'])
  const title = term ? `${term} · ${siteTitle(ctx)}` : siteTitle(ctx)
  const channel: Channel = {
    title,
    description: setting(ctx, 'description') || title,
    language: setting(ctx, 'language'),
    author: setting(ctx, 'author') || siteTitle(ctx),
    link: urlOf(inFolder(folder, 'index.html'), site),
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
