import type { Ctx } from '../graph/context.ts'
import * as steps from '../steps.ts'

/** The files, other than pages, that the site's code writes. */
export function emittedByCode(ctx: Ctx): string[] {
  const early = ctx.field(steps.generated, 'early', 'outputs')
  return ctx.isEarly ? early : [...early, ...ctx.field(steps.generated, 'late', 'outputs')]
}
