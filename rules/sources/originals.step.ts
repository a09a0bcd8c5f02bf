import type { Ctx } from '../graph/context.ts'
import { lastingName } from '../paths/paths.ts'
import * as steps from '../steps.ts'
import { groupBy } from '../text/values.ts'
import { groupsOf } from './groups.ts'
import type { Copy } from './sources.step.ts'

/** The files that are published as copies or conversions, by the `lastingName` of their output. */
export function run(ctx: Ctx): Record<string, Copy[]> {
  const copies = Object.values(ctx.field(steps.sources, 'copies')).flat()
  const entries = ctx.all(steps.entries, groupsOf(ctx, 'file'))
  const unread = entries.flatMap((group): Copy[] => Object.entries(group?.copies ?? {}))
  return Object.fromEntries(groupBy([...copies, ...unread], ([, output]) => lastingName(output)))
}
