import { groupsOf } from '../sources/groups.ts'
import type { Ctx } from '../step.ts'

/** The source of each file that is published as a copy, by its output. */
export function run(ctx: Ctx): Record<string, string> {
  const copies = Object.values(ctx.field('sources', '', 'copies')).flat()
  const entries = ctx.all('entries', groupsOf(ctx, 'file'))
  const unread = entries.flatMap((group) => Object.entries(group?.copies ?? {}))
  return Object.fromEntries([...copies, ...unread].map(([source, output]) => [output, source]))
}
