import type { Ctx } from '../graph/context.ts'
import * as steps from '../steps.ts'

/** Compiles even the templates and helpers that no page uses, so that a fault shows when it is made. */
export function run(ctx: Ctx): void {
  for (const name of Object.keys(ctx.get(steps.templates))) {
    ctx.need(steps.templateSlips, ['template', name])
  }
  for (const { module, rule } of Object.values(ctx.get(steps.helpers))) {
    if (rule === undefined) ctx.need(steps.module, module)
  }
}
