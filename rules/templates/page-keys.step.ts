import type { Ctx } from '../graph/context.ts'
import { readPublished } from '../pages/published.ts'
import { metaStep } from '../pages/steps.ts'

/** Every key that some page has. Only a template that seems to misspell one asks. */
export function run(ctx: Ctx): Record<string, true> {
  const ids = readPublished(ctx).pages.map(({ id }) => id)
  const keys = ctx.all(metaStep, ids).flatMap((meta) => Object.keys(meta?.fields ?? {}))
  return Object.fromEntries([...new Set(keys)].sort().map((key) => [key, true]))
}
