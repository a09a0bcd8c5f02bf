import type { Ctx } from '../graph/context.ts'
import { setting } from '../settings/read.ts'
import { editionsOf, languageFolders } from '../sources/editions.ts'
import { groupsOf } from '../sources/groups.ts'
import * as steps from '../steps.ts'
import { type Root, rootOf } from './site-root.ts'

/** Asks for the whole site. */
export function run(ctx: Ctx): Root {
  const root = rootOf(ctx)
  for (const group of groupsOf(ctx, 'file')) ctx.need(steps.batch, group)
  ctx.need(steps.publishRules)
  ctx.need(steps.derivedPages)
  ctx.need(steps.feeds)
  ctx.need(steps.sitemap)
  for (const edition of editionsOf(ctx)) {
    ctx.need(steps.theme, edition)
    if (setting(ctx, 'search')) ctx.need(steps.search, edition)
  }
  if (languageFolders(ctx)) ctx.need(steps.translations)
  ctx.need(steps.assets)
  ctx.need(steps.fonts)
  ctx.need(steps.dataFiles)
  ctx.need(steps.allTemplates)
  return root
}
