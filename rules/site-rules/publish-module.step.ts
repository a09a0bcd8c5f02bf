import type { Ctx } from '../graph/context.ts'
import * as steps from '../steps.ts'

/** If the module fails and has no last good runs, this fails too, and so holds their outputs. */
export function run(ctx: Ctx, module: string): void {
  for (const due of ctx.get(steps.dueRuns, module)) ctx.need(steps.publishRun, due)
}
