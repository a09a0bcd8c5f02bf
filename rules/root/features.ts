import { ASSETS } from '../assets/feature.ts'
import { dataFilesStep } from '../data/steps.ts'
import { type Feature, madeBy } from '../feature.ts'
import { FEEDS } from '../feeds/feature.ts'
import { FONTS } from '../fonts/feature.ts'
import { translationsStep } from '../lists/steps.ts'
import { joinPath } from '../paths/paths.ts'
import { allTemplatesStep } from '../render/steps.ts'
import { SEARCH } from '../search/feature.ts'
import { publishRulesStep } from '../site-rules/steps.ts'
import { editionsOf, languageFolders } from '../sources/editions.ts'
import { emittedByCode, groupsOf } from '../sources/groups.ts'
import { SCRIPT, STYLESHEET } from '../theme/outputs.ts'
import { THEME_SETTINGS } from '../theme/settings.ts'
import { themeStep } from '../theme/steps.ts'
import { batchStep, derivedPagesStep } from './steps.ts'

/** Its outputs are not listed here: they have routes of their own, which `makers.ts` follows. */
const PAGES: Feature = {
  need(ctx) {
    for (const group of groupsOf(ctx, 'file')) ctx.need(batchStep, group)
    ctx.need(derivedPagesStep)
    if (languageFolders(ctx)) ctx.need(translationsStep)
  },
}

const CODE: Feature = {
  outputs: (ctx) => madeBy(emittedByCode(ctx), () => ctx.need(publishRulesStep)),
  need: (ctx) => ctx.need(publishRulesStep),
}

const THEME: Feature = {
  settings: THEME_SETTINGS as never,
  outputs: (ctx) => [
    ...madeBy([STYLESHEET], () => ctx.need(themeStep, '')),
    ...editionsOf(ctx).flatMap((edition) =>
      madeBy([joinPath(edition, SCRIPT)], () => ctx.need(themeStep, edition)),
    ),
  ],
  need(ctx) {
    for (const edition of editionsOf(ctx)) ctx.need(themeStep, edition)
  },
}

/** Data and templates that nothing uses are read too, so that a fault shows when it is made. */
const CHECKS: Feature = {
  need(ctx) {
    ctx.need(dataFilesStep)
    ctx.need(allTemplatesStep)
  },
}

/** All that a build does. */
export const FEATURES: Feature[] = [PAGES, CODE, FEEDS, THEME, SEARCH, FONTS, ASSETS, CHECKS]
