import type { Ctx } from '../graph/context.ts'
import { dueRunsStep, publishRunStep } from './steps.ts'

/** Publishes a module's runs. It fails with the module, so that the engine keeps their last good outputs. */
export function run(ctx: Ctx, module: string): void {
  for (const due of ctx.get(dueRunsStep, module)) ctx.need(publishRunStep, due)
}
