import type { Ctx } from '../step.ts'

/** Publishes all that the site's code makes. The module '' stands for the `.page.ts` files. */
export function run(ctx: Ctx): void {
  for (const module of ['', ...ctx.field('site-rules', '', 'modules')])
    ctx.need('publish-calls', module)
}
