import { stemOf } from '../pages/paths.ts'
import { filesOf } from '../sources/area.ts'
import type { Ctx } from '../step.ts'

/** Where a helper is: the default export of a module, or among the `helpers` of a rule in it. */
export interface HelperHome {
  module: string
  rule?: string
}

export function run(ctx: Ctx): Record<string, HelperHome> {
  const files = filesOf(ctx, 'templates').filter(({ type }) => type === 'helper')
  return {
    ...ctx.field('site-rules', '', 'helpers'),
    ...Object.fromEntries(files.map(({ file }) => [stemOf(file), { module: file }])),
  }
}
