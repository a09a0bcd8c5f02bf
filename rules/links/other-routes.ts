import { assetOutputs } from '../assets/outputs.ts'
import { emittedByCode } from '../code/emitted.ts'
import { feedOutputs } from '../feeds/links.ts'
import { fontOutputs } from '../fonts/outputs.ts'
import { mayList, pathOfList } from '../lists/object.ts'
import { enterStage } from '../pages/stage.ts'
import type { Ctx } from '../step.ts'
import { themeOutputs } from '../theme/outputs.ts'

/** The outputs that are neither pages nor copies. Only a link that matched nothing else asks. */
export function run(ctx: Ctx, arg: string): Record<string, true> {
  enterStage(ctx, arg)
  const planners = [
    laterListPages,
    feedOutputs,
    themeOutputs,
    fontOutputs,
    assetOutputs,
    emittedByCode,
  ]
  return Object.fromEntries(planners.flatMap((plan) => plan(ctx)).map((path) => [path, true]))
}

function laterListPages(ctx: Ctx): string[] {
  const ids = [
    ...Object.keys(ctx.field('catalog', '', 'lists')),
    ...ctx.field('catalog', '', 'selections'),
  ]
  return ctx.all('listing', ids).flatMap((listing, at) => {
    const id = ids[at] ?? ''
    if (!listing || listing.total < 2 || !mayList(ctx, id)) return []
    return listing.chunks.map((_, index) => pathOfList(ctx, id, index + 1)).slice(1)
  })
}
