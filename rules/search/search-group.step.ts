import type { Ctx } from '../graph/context.ts'
import * as steps from '../steps.ts'
import { partName, partNamed } from './partition.ts'

/** Publishes one group of the index, and gives the languages that its pages name. */
export function run(ctx: Ctx, name: string): string[] {
  const [edition, group] = partNamed(name)
  const { buckets } = ctx.field(steps.searchPlan, edition, 'partition')
  const chunks = ctx.field(steps.searchPlan, edition, 'groups', group) ?? []
  // Made first, side by side, or every bucket would be started again for every chunk.
  const made = ctx.all(
    steps.searchChunk,
    chunks.map((chunk) => partName(edition, chunk)),
  )
  for (let bucket = 0; bucket < buckets; bucket++)
    ctx.need(steps.searchBucket, [group, bucket, edition])
  return [...new Set(made.flatMap((chunk) => chunk?.languages ?? []))].sort()
}
