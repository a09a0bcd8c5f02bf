import type { Ctx } from '../graph/context.ts'
import type { Edition } from '../paths/editions.ts'
import { pack } from './files/postings.js'
import { emitPart, partName } from './partition.ts'
import { searchChunkStep, searchPlanStep } from './steps.ts'

/** Writes one bucket of one group's terms. */
export function run(
  ctx: Ctx,
  [group, bucket, edition]: [group: number, bucket: number, Edition],
): void {
  const chunks = ctx.field(searchPlanStep, edition, 'groups', group) ?? []
  const lists = chunks.map((chunk) =>
    ctx.field(searchChunkStep, partName(edition, chunk), 'entries', bucket),
  )
  const terms = new Map<string, string>()
  for (const entry of lists.flatMap((list) => (list ? list.split(' ') : []))) {
    const mark = entry.indexOf('!')
    const term = entry.slice(0, mark)
    terms.set(term, (terms.get(term) ?? '') + entry.slice(mark + 1))
  }
  emitPart(ctx, edition, `terms-${group}-${bucket}`, pack(terms))
}
