import type { Ctx } from '../graph/context.ts'
import * as steps from '../steps.ts'

/** Publishes all that the site's code makes. The module '' stands for the `.page.ts` files. */
export function run(ctx: Ctx): void {
  for (const module of ['', ...ctx.field(steps.siteRules, 'modules')])
    ctx.need(steps.publishModule, module)
}
