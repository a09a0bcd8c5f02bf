import type { Ctx } from '../graph/context.ts'
import { listedOutputs } from './outputs.ts'
import { outputStep } from './steps.ts'

/** Publishes the `outputs` of all rules. */
export function run(ctx: Ctx): void {
  for (const [path, home] of Object.entries(listedOutputs(ctx))) ctx.need(outputStep, [home, path])
}
