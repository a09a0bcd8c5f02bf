import type { Ctx } from '../step.ts'

/** Sorts a group's entries by bucket, so that an edit merges only the buckets that it changed. */
export function run(ctx: Ctx, group: string): string[] {
  const { buckets } = ctx.field('search-plan', '', 'layout')
  const chunks = ctx.all(
    'search-chunk',
    ctx.field<string[]>('search-plan', '', ['groups', group]) ?? [],
  )
  return Array.from({ length: buckets }, (_, bucket) =>
    chunks
      .map((entries) => entries?.[bucket])
      .filter(Boolean)
      .join(' '),
  )
}
