import type { Ctx } from '../graph/context.ts'
import type { Edition } from '../paths/editions.ts'
import { textTemplateStep } from '../templates/steps.ts'
import type { Mapping } from '../text/values.ts'
import { overlay } from './overlay.ts'
import { Render } from './render.ts'
import { Scope } from './scope.ts'

/** Fills in a cascade's template for one page, whose fields it sees bare and under `page`. */
export function run(
  ctx: Ctx,
  {
    text,
    page,
    file,
    edition = '',
  }: { text: string; page: Mapping; file: string; edition?: Edition },
): string {
  const scope = new Scope(ctx, undefined, edition)
  const template = ctx.get(textTemplateStep, [text, file])
  return new Render(scope)
    .compiled(template, overlay(page, { page, site: scope.site, data: scope.data }))
    .trim()
}
