import { setting } from '../settings/read.ts'
import type { Ctx } from '../step.ts'
import { groupsOf } from './groups.ts'

/** All that the caller needs to know of the settings, so that a no-op parses no YAML. */
export interface Root {
  output: string
  keep: string[]
  /** The folder of the pages: `content`, or '' in a bare folder. */
  content: string
}

/** The root of the graph. */
export function run(ctx: Ctx): Root {
  const root = {
    output: setting(ctx, 'output'),
    keep: setting(ctx, 'keep'),
    content: ctx.field('layout', '', 'content'),
  }
  for (const group of groupsOf(ctx, 'file')) ctx.need('batch', group)
  ctx.need('site-code')
  ctx.need('derived-pages')
  ctx.need('feeds')
  ctx.need('sitemap')
  ctx.need('theme')
  if (setting(ctx, 'search')) ctx.need('search')
  ctx.need('assets')
  ctx.need('fonts')
  ctx.need('data-files')
  ctx.need('all-templates')
  return root
}
