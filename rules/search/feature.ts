import { type Feature, madeBy } from '../feature.ts'
import type { Ctx } from '../graph/context.ts'
import type { Edition } from '../paths/editions.ts'
import { joinPath } from '../paths/paths.ts'
import { switchable } from '../settings/check.ts'
import { setting } from '../settings/read.ts'
import { editionsOf } from '../sources/editions.ts'
import { SEARCH_SCRIPT } from './partition.ts'
import { searchStep } from './steps.ts'

declare module '../feature.ts' {
  interface FeatureSettings {
    search: false | { depth: number }
  }
}

export const SEARCH: Feature = {
  settings: {
    search: switchable('Search in the browser.', {
      depth: {
        description: 'The deepest level of heading that starts a result of its own.',
        type: 'integer',
        minimum: 0,
        maximum: 6,
        default: 6,
      },
    }),
  },
  outputs: (ctx) =>
    searched(ctx).flatMap((edition) =>
      madeBy([joinPath(edition, SEARCH_SCRIPT)], () => ctx.need(searchStep, edition)),
    ),
  need(ctx) {
    for (const edition of searched(ctx)) ctx.need(searchStep, edition)
  },
}

function searched(ctx: Ctx): Edition[] {
  return setting(ctx, 'search') ? editionsOf(ctx) : []
}
