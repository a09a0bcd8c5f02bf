import type { Ctx } from '../graph/context.ts'
import { listedOutputs } from './outputs.ts'
import { outputStep, publishModuleStep, siteRulesStep } from './steps.ts'

/** Publishes all that the site's code makes. The module '' stands for the `.page.ts` files. */
export function run(ctx: Ctx): void {
  for (const module of ['', ...ctx.field(siteRulesStep, 'modules')])
    ctx.need(publishModuleStep, module)
  for (const [path, home] of Object.entries(listedOutputs(ctx))) ctx.need(outputStep, [home, path])
}
