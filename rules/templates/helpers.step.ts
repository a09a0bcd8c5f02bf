import type { Ctx } from '../graph/context.ts'
import { stemOf } from '../paths/paths.ts'
import { filesOf } from '../sources/area.ts'
import { siteRulesStep } from '../upward.ts'

/** Where a helper is: the default export of a module, or among the `helpers` of a rule in it. */
export interface HelperHome {
  module: string
  rule?: string
}

/** Where each of the site's helpers is defined. */
export function run(ctx: Ctx): Record<string, HelperHome> {
  const files = filesOf(ctx, 'templates').filter(({ kind }) => kind === 'helper')
  return {
    ...ctx.field(siteRulesStep, 'helpers'),
    ...Object.fromEntries(files.map(({ file }) => [stemOf(file), { module: file }])),
  }
}
