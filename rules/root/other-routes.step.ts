import { assetOutputs } from '../assets/addresses.ts'
import { feedOutputs } from '../feeds/links.ts'
import { fontOutputs } from '../fonts/outputs.ts'
import type { Ctx } from '../graph/context.ts'
import { laterListPages } from '../lists/addresses.ts'
import { joinPath } from '../paths/paths.ts'
import { SEARCH_SCRIPT } from '../search/outputs.ts'
import { setting } from '../settings/read.ts'
import { editionsOf } from '../sources/editions.ts'
import { emittedByCode } from '../sources/generated.ts'
import { SCRIPT, STYLESHEET } from '../theme/outputs.ts'

/** The outputs that are neither pages nor copies. Only a link that matched nothing else asks. */
export function run(ctx: Ctx): Record<string, true> {
  const planners = [
    (): string[] => laterListPages(ctx).map(([path]) => path),
    feedOutputs,
    themeOutputs,
    fontOutputs,
    assetOutputs,
    emittedByCode,
  ]
  return Object.fromEntries(planners.flatMap((plan) => plan(ctx)).map((path) => [path, true]))
}

function themeOutputs(ctx: Ctx): string[] {
  const scripts = [SCRIPT, ...(setting(ctx, 'search') ? [SEARCH_SCRIPT] : [])]
  return [
    STYLESHEET,
    ...editionsOf(ctx).flatMap((edition) => scripts.map((name) => joinPath(edition, name))),
  ]
}
