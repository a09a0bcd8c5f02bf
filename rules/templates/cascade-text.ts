import type { Ctx } from '../step.ts'
import type { Mapping } from '../text/values.ts'
import { overlay } from './overlay.ts'
import { Render } from './render.ts'
import { Scope } from './scope.ts'

/** Fills in a cascade's template for one page, whose fields it sees bare and under `page`. */
export function run(ctx: Ctx, arg: string): string {
  const { text, page, file } = JSON.parse(arg) as { text: string; page: Mapping; file: string }
  const scope = new Scope(ctx)
  const template = ctx.get('text-template', JSON.stringify([text, file]))
  return new Render(scope)
    .compiled(template, overlay(page, { page, site: scope.site, data: scope.data }))
    .trim()
}
