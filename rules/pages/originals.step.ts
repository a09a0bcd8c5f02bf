import type { Ctx } from '../graph/context.ts'
import { lastingName } from '../paths/paths.ts'
import { groupsOf } from '../sources/groups.ts'
import type { Copy } from '../sources/sources.step.ts'
import { sourcesStep } from '../sources/steps.ts'
import { groupBy } from '../text/values.ts'
import { entriesStep } from './steps.ts'

/** The files that are published as copies or conversions, by the `lastingName` of their output. */
export function run(ctx: Ctx): Record<string, Copy[]> {
  const copies = Object.values(ctx.field(sourcesStep, 'copies')).flat()
  const entries = ctx.all(entriesStep, groupsOf(ctx, 'file'))
  const unread = entries.flatMap((group): Copy[] => Object.entries(group?.copies ?? {}))
  return Object.fromEntries(groupBy([...copies, ...unread], ([, output]) => lastingName(output)))
}
