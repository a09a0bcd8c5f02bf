import type { Shown } from '../fonts/shown.ts'
import { madeId } from '../pages/ids.ts'
import { groupOf } from '../sources/groups.ts'
import type { Ctx } from '../step.ts'
import { groupBy } from '../text/values.ts'
import { lateCall } from './emitted.ts'
import { itemCall } from './items.ts'

/** What the site's code made in one stage. */
export interface Made {
  /** The ids of its pages, by group. */
  pages: Record<string, string[]>
  groups: string[]
  outputs: string[]
  /** The text of the HTML files among those. */
  shown: Shown[]
  /** The calls that have to wait for the next stage. */
  deferred: string[]
}

export function run(ctx: Ctx, stage: string): Made {
  const first = stage === 'late' ? ctx.field('made', 'early', 'deferred') : everyCall(ctx)
  const firstResults = ctx.all('call', first)
  const forItems = first.flatMap((call, at) =>
    Object.keys(firstResults[at]?.items ?? {}).map((key) => itemCall(call, key)),
  )
  const calls = [...first, ...forItems]
  const results =
    forItems.length > 0 ? [...firstResults, ...ctx.all('call', forItems)] : firstResults
  const ids = calls.flatMap((call, at) =>
    Object.keys(results[at]?.pages ?? {}).map((key) => madeId(JSON.parse(call), key)),
  )
  const groups = groupBy(ids, groupOf)
  return {
    pages: Object.fromEntries(groups),
    groups: [...groups.keys()].sort(),
    outputs: results.flatMap((result) => result?.outputs ?? []),
    shown: results.flatMap((result) => result?.shown ?? []),
    deferred: calls.filter((_, at) => results[at]?.isLate).map(lateCall),
  }
}

function everyCall(ctx: Ctx): string[] {
  return ctx
    .all('calls', ['', ...ctx.field('site-rules', '', 'modules')])
    .flatMap((calls) => calls ?? [])
}
