import type { Ctx } from '../graph/context.ts'
import { entriesStep, metaStep } from '../pages/steps.ts'
import type { Edition } from '../paths/editions.ts'
import { fieldOf } from '../text/conditions.ts'
import { termColumn } from './term-columns.ts'

/** One field of each page in a group. `edition` is that of the query. */
export function run(
  ctx: Ctx,
  [field, group, edition]: [field: string, group: string, edition: Edition],
): Record<string, unknown> {
  const ids = ctx.keys(entriesStep, group, 'pages')
  const read = termColumn(ctx, field, edition) ?? ((meta) => fieldOf(meta.fields, field))
  const metas = ctx.all(metaStep, ids)
  return Object.fromEntries(metas.map((meta, at) => [ids[at], meta && read(meta)]))
}
