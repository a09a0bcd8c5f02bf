import type { Ctx } from '../graph/context.ts'
import { fontFactsStep, fontPlanStep } from './steps.ts'

/** Has every font of the plan read. It needs no page. */
export function run(ctx: Ctx): void {
  for (const { file } of Object.values(ctx.field(fontPlanStep, 'faces')))
    ctx.need(fontFactsStep, file)
}
