import type { Ctx } from '../graph/context.ts'
import { stemOf } from '../paths/paths.ts'
import { layersStep } from '../settings/steps.ts'
import { filesInLayers } from '../sources/area.ts'
import { siteRulesStep } from '../upward.ts'

/** Where a helper is: the default export of a module, or among the `helpers` of a rule in it. */
export interface HelperHome {
  module: string
  rule?: string
  /** Some package defines it, though a higher one or the site may replace it. */
  isOfPackage: boolean
}

/** Where each helper of the site and its packages is defined. */
export function run(ctx: Ctx): Record<string, HelperHome> {
  const files = filesInLayers(ctx, 'templates').filter(({ kind }) => kind === 'helper')
  const defined = [
    ...ctx.field(siteRulesStep, 'helpers'),
    ...files.map(({ file, layer }) => ({ name: stemOf(file), module: file, layer })),
  ]
  // The highest comes last, and within a layer a file wins over a rule.
  const order = ['', ...ctx.field(layersStep, 'all').map(({ folder }) => folder)]
  defined.sort((a, b) => order.indexOf(b.layer) - order.indexOf(a.layer))
  const helpers = new Map<string, HelperHome>()
  for (const { name, layer, ...home } of defined)
    helpers.set(name, { ...home, isOfPackage: helpers.get(name)?.isOfPackage || layer !== '' })
  return Object.fromEntries(helpers)
}
