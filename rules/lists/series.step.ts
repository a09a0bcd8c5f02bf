import type { Ctx } from '../graph/context.ts'
import { metaStep } from '../pages/steps.ts'
import { type Series, seriesFrom } from './chain.ts'
import { catalogStep } from './steps.ts'

/** The pages that name one series in their front matter. Any of them may give it a title. */
export function run(ctx: Ctx, name: string): Series {
  const members = ctx.field(catalogStep, 'series', name) ?? []
  const metas = ctx.all(metaStep, members)
  const title = metas.find((meta) => meta?.fields.seriesTitle)?.fields.seriesTitle
  return seriesFrom(String(title ?? metas[0]?.entry?.series ?? ''), members)
}
