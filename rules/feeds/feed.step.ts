import type { Ctx } from '../graph/context.ts'
import { metaStep } from '../pages/steps.ts'
import { siteTitle } from '../pages/title.ts'
import { folderOf, joinPath, urlOf } from '../paths/paths.ts'
import { localSetting, setting } from '../settings/read.ts'
import { editionOfPath } from '../sources/editions.ts'
import { formatOfFeed } from './links.ts'
import { feedItemStep, feedPlanStep } from './steps.ts'
import { type Channel, writeFeed } from './write.ts'

/** Writes one feed. */
export function run(ctx: Ctx, path: string): void {
  const folder = folderOf(path)
  const items = ctx.all(feedItemStep, ctx.field(feedPlanStep, folder, 'items') ?? [])
  const list = ctx.field(feedPlanStep, folder, 'page')
  const site = setting(ctx, 'url')
  const edition = editionOfPath(ctx, folder)
  const field = (key: 'title' | 'description'): string | undefined =>
    list && ctx.field(metaStep, list, 'fields', key)
  const title = list ? `${field('title')} · ${siteTitle(ctx, edition)}` : siteTitle(ctx, edition)
  const channel: Channel = {
    title,
    description: field('description') || localSetting(ctx, edition, 'description') || title,
    language: localSetting(ctx, edition, 'language'),
    author: setting(ctx, 'author') || siteTitle(ctx, edition),
    link: urlOf(
      (list && ctx.field(metaStep, list, 'entry', 'path')) || joinPath(folder, 'index.html'),
      site,
    ),
    self: urlOf(path, site),
  }
  ctx.label = 'feed'
  ctx.emit(
    path,
    writeFeed(
      formatOfFeed(ctx, path),
      channel,
      items.filter((item) => item !== undefined),
    ),
  )
}
