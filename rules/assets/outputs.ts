import type { Ctx } from '../step.ts'

export function assetOutputs(ctx: Ctx): string[] {
  return Object.values(ctx.get('asset-files'))
}
