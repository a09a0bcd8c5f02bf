import { allGroups, membersOf } from '../sources/groups.ts'
import type { Ctx } from '../step.ts'
import { union } from './shown.ts'

/** The characters of one group of pages, or with no argument those of the site. */
export function run(ctx: Ctx, group: string): string {
  if (group) return union(ctx.all('page', membersOf(ctx, group)).flatMap((shown) => shown ?? []))
  const emitted = ['early', 'late'].flatMap((stage) => ctx.field('made', stage, 'shown'))
  return union([...ctx.all('characters', allGroups(ctx)).map((text) => text ?? ''), ...emitted])
}
