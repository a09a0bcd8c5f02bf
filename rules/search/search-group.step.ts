import type { Ctx } from '../graph/context.ts'
import * as steps from '../steps.ts'

/** Publishes one group of the index. */
export function run(ctx: Ctx, group: number): void {
  const { buckets } = ctx.field(steps.searchPlan, 'partition')
  // Made first, side by side, or every bucket would be started again for every chunk.
  ctx.all(steps.searchChunk, ctx.field(steps.searchPlan, 'groups', group) ?? [])
  for (let bucket = 0; bucket < buckets; bucket++) ctx.need(steps.searchBucket, [group, bucket])
}
