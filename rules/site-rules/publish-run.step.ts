import type { Ctx } from '../graph/context.ts'
import type { RuleRun } from '../paths/page-ids.ts'
import { generatedId } from '../paths/page-ids.ts'
import * as steps from '../steps.ts'
import { finalRun, itemRun } from './items.ts'

/** If the run fails and has no last good result, this fails too, and so holds its pages. */
export function run(ctx: Ctx, first: RuleRun): void {
  const last = finalRun(ctx, first)
  for (const key of ctx.keys(steps.runRule, last, 'pages'))
    ctx.need(steps.page, generatedId(last, key))
  for (const key of ctx.keys(steps.runRule, last, 'items'))
    ctx.need(steps.publishRun, itemRun(last, key))
}
