import { groupsOf } from '../sources/groups.ts'
import type { Copy } from '../sources/rule.ts'
import type { Ctx } from '../step.ts'
import { groupBy } from '../text/values.ts'
import { lastingName } from './locate.ts'

/** The files that are published as copies or conversions, by the part of their output that lasts. */
export function run(ctx: Ctx): Record<string, Copy[]> {
  const copies = Object.values(ctx.field('sources', '', 'copies')).flat()
  const entries = ctx.all('entries', groupsOf(ctx, 'file'))
  const unread = entries.flatMap((group): Copy[] => Object.entries(group?.copies ?? {}))
  return Object.fromEntries(groupBy([...copies, ...unread], ([, output]) => lastingName(output)))
}
