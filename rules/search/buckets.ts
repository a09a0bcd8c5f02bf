import type { Ctx } from '../step.ts'

/** Publishes one group's buckets. It is a step so that an edit checks these, and not the site's. */
export function run(ctx: Ctx, group: string): void {
  const { buckets } = ctx.field('search-plan', '', 'layout')
  for (let bucket = 0; bucket < buckets; bucket++) ctx.need('search-bucket', `${group}-${bucket}`)
}
