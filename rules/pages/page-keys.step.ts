import type { Ctx } from '../graph/context.ts'
import { publishedGroups } from './published.ts'
import { entriesStep, metaStep, pageKeysStep } from './steps.ts'

/** Every key that some page of one group has, or with no argument any page of the site. */
export function run(ctx: Ctx, group: string): Record<string, true> {
  const holders = group
    ? ctx.all(metaStep, ctx.keys(entriesStep, group, 'pages')).map((meta) => meta?.fields)
    : ctx.all(pageKeysStep, publishedGroups(ctx))
  const keys = new Set(holders.flatMap((holder) => Object.keys(holder ?? {})))
  return Object.fromEntries([...keys].sort().map((key) => [key, true]))
}
