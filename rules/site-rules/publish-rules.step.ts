import type { Ctx } from '../graph/context.ts'
import { publishModuleStep, siteRulesStep } from './steps.ts'

/** Publishes all that the site's code makes. The module '' stands for the `.page.ts` files. */
export function run(ctx: Ctx): void {
  for (const module of ['', ...ctx.field(siteRulesStep, 'modules')])
    ctx.need(publishModuleStep, module)
}
