import type { Ctx } from '../step.ts'

/** Compiles even the templates and helpers that no page uses, so that a fault shows when it is made. */
export function run(ctx: Ctx): void {
  for (const name of Object.keys(ctx.get('templates'))) {
    ctx.need('template-slips', JSON.stringify(['template', name]))
  }
  for (const { module, rule } of Object.values(ctx.get('helpers'))) {
    if (rule === undefined) ctx.need('module', module)
  }
}
