import type { Ctx } from '../graph/context.ts'
import { generatedId, type RuleRun } from '../paths/page-ids.ts'
import { pageStep } from '../render/steps.ts'
import { finalRun, itemRun } from './items.ts'
import { publishRunStep, runRuleStep } from './steps.ts'

/** Publishes a run's pages. It fails with the run, so that the engine keeps their last good outputs. */
export function run(ctx: Ctx, first: RuleRun): void {
  const last = finalRun(ctx, first)
  for (const key of ctx.keys(runRuleStep, last, 'pages')) ctx.need(pageStep, generatedId(last, key))
  for (const key of ctx.keys(runRuleStep, last, 'items'))
    ctx.need(publishRunStep, itemRun(last, key))
}
