import type { Ctx } from '../graph/context.ts'
import { setting } from '../settings/read.ts'
import { editionsOf, languageFolders } from '../sources/editions.ts'
import { groupsOf } from '../sources/groups.ts'
import * as steps from '../steps.ts'

/** All that the caller needs to know of the settings, so that a no-op parses no YAML. */
export interface Root {
  output: string
  keep: string[]
  /** The folder of the pages: `content`, or '' in a bare folder. */
  content: string
}

/** Asks for the whole site. */
export function run(ctx: Ctx): Root {
  const root = {
    output: setting(ctx, 'output'),
    keep: setting(ctx, 'keep'),
    content: ctx.field(steps.siteFolders, 'content'),
  }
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
