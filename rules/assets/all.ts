import type { Ctx } from '../step.ts'
import { assetOutputs } from './outputs.ts'

export function run(ctx: Ctx): void {
  for (const file of assetOutputs(ctx)) ctx.need('copy', JSON.stringify([file, file]))
}
