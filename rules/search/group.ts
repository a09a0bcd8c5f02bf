import type { Ctx } from '../step.ts'

/** Publishes one group of the index. */
export function run(ctx: Ctx, group: string): void {
  const { buckets } = ctx.field('search-plan', '', 'layout')
  // Made first, side by side, or every bucket would be started again for every chunk.
  ctx.all('search-chunk', ctx.field<string[]>('search-plan', '', ['groups', group]) ?? [])
  for (let bucket = 0; bucket < buckets; bucket++) ctx.need('search-bucket', `${group}-${bucket}`)
}
