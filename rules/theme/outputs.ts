import { emittedByCode } from '../code/emitted.ts'
import { SEARCH_SCRIPT } from '../search/outputs.ts'
import { setting } from '../settings/read.ts'
import type { Ctx } from '../step.ts'

export const STYLESHEET = 'theme.css'
export const SCRIPT = 'theme.js'

/** The outputs of the theme and of search that a link may name. */
export function themeOutputs(ctx: Ctx): string[] {
  return [STYLESHEET, SCRIPT, ...(setting(ctx, 'search') ? [SEARCH_SCRIPT] : [])]
}

/** Writes a file, unless the site has its own of that name. */
export function emitUnlessOwn(ctx: Ctx, path: string, text: string): void {
  const isOwn = ctx.field('routes', '', ['outputs', path]) || emittedByCode(ctx).includes(path)
  if (!isOwn) ctx.emit(path, text)
}
