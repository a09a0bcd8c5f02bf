import { enterStage } from '../pages/stage.ts'
import type { Ctx } from '../step.ts'
import { type Series, seriesFrom } from './chain.ts'

/** The pages that name one series in their front matter. Any of them may give it a title. */
export function run(ctx: Ctx, arg: string): Series {
  const members = ctx.field<string[]>('catalog', '', ['series', enterStage(ctx, arg)]) ?? []
  const metas = ctx.all('meta', members)
  const title = metas.find((meta) => meta?.fields.seriesTitle)?.fields.seriesTitle
  return seriesFrom(String(title ?? metas[0]?.entry?.series ?? ''), members)
}
