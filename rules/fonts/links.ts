import { stemOf, urlOf } from '../pages/paths.ts'
import { setting } from '../settings/read.ts'
import type { Ctx } from '../step.ts'
import { STYLESHEET } from './outputs.ts'

export interface FontLinks {
  stylesheet?: string
  preloads: string[]
}

/** What a page's head links to. It holds no hash, so a new character rewrites no page. */
export function fontLinks(ctx: Ctx): FontLinks {
  if (!ctx.field('font-files', '', [0])) return { preloads: [] }
  return { stylesheet: urlOf(STYLESHEET, setting(ctx, 'base')), preloads: [] }
}

/** The families that the fonts' stylesheet declares. */
export function fontFamilies(ctx: Ctx): string[] {
  return ctx.get('font-files').map(stemOf)
}
