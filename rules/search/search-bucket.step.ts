import type { Ctx } from '../graph/context.ts'
import * as steps from '../steps.ts'
import { pack } from './files/postings.js'
import { emitPart } from './outputs.ts'

/** Writes one bucket of one group's terms. */
export function run(ctx: Ctx, [group, bucket]: [group: number, bucket: number]): void {
  const chunks = ctx.field(steps.searchPlan, 'groups', group) ?? []
  const lists = chunks.map((chunk) => ctx.field(steps.searchChunk, chunk, bucket))
  const terms = new Map<string, string>()
  for (const entry of lists.flatMap((list) => (list ? list.split(' ') : []))) {
    const mark = entry.indexOf('!')
    const term = entry.slice(0, mark)
    terms.set(term, (terms.get(term) ?? '') + entry.slice(mark + 1))
  }
  emitPart(ctx, `terms-${group}-${bucket}`, pack(terms))
}
