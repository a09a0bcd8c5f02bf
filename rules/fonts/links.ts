import { type Ctx, unlessBroken } from '../graph/context.ts'
import { urlOf } from '../paths/paths.ts'
import { setting } from '../settings/read.ts'
import * as steps from '../steps.ts'
import { STYLESHEET, type Subset } from './outputs.ts'

interface FontLinks {
  stylesheet?: string
  preloads: string[]
}

/** What a page's head links to. It holds no hash, so a new character rewrites no page. */
export function fontLinks(ctx: Ctx): FontLinks {
  if (!ctx.field(steps.fontPlan, 'hasStylesheet')) return { preloads: [] }
  const base = setting(ctx, 'base')
  const preloads = ctx.field(steps.fontPlan, 'preloads').map((output) => urlOf(output, base))
  return { stylesheet: urlOf(STYLESHEET, base), preloads }
}

/**
 * What a stylesheet puts after a subset's URL, so that browsers fetch it again when it changes.
 * A preloaded font has nothing there: its URL must be the one in the pages.
 */
export function versionQuery(ctx: Ctx, subset: Subset): string {
  if (ctx.field(steps.fontPlan, 'faces', subset[1], 'preload')) return ''
  const version = unlessBroken(() => ctx.field(steps.font, subset, 'version'))
  return version ? `?v=${version}` : ''
}
