import { isEarly } from '../pages/stage.ts'
import type { Ctx } from '../step.ts'

export function lateCall(early: string): string {
  return early.replace('["early"', '["late"')
}

/** The files, other than pages, that the site's code writes. */
export function emittedByCode(ctx: Ctx): string[] {
  const early = ctx.field('made', 'early', 'outputs')
  return isEarly(ctx) ? early : [...early, ...ctx.field('made', 'late', 'outputs')]
}
