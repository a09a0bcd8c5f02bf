import type { Ctx } from '../graph/context.ts'
import { generatedId, type RuleRun } from '../paths/page-ids.ts'
import * as steps from '../steps.ts'
import { finalRun, itemRun } from './items.ts'

/** Publishes a run's pages. It fails with the run, so that the engine keeps their last good outputs. */
export function run(ctx: Ctx, first: RuleRun): void {
  const last = finalRun(ctx, first)
  for (const key of ctx.keys(steps.runRule, last, 'pages'))
    ctx.need(steps.page, generatedId(last, key))
  for (const key of ctx.keys(steps.runRule, last, 'items'))
    ctx.need(steps.publishRun, itemRun(last, key))
}
