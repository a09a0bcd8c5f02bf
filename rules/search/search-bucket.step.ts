import type { Ctx } from '../graph/context.ts'
import type { Edition } from '../paths/editions.ts'
import { packEntries } from './entries.ts'
import { emitPart, partName } from './partition.ts'
import { searchChunkStep, searchPlanStep } from './steps.ts'

/** Writes one bucket of one group's terms. */
export function run(
  ctx: Ctx,
  [group, bucket, edition]: [group: number, bucket: number, Edition],
): void {
  const chunks = ctx.field(searchPlanStep, edition, 'groups', group) ?? []
  const lists = chunks.map(
    (chunk) => ctx.field(searchChunkStep, partName(edition, chunk), 'entries', bucket) ?? '',
  )
  emitPart(ctx, edition, `terms-${group}-${bucket}`, packEntries(lists))
}
