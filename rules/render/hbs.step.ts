import { asLastGood, type Body } from '../formats/body.ts'
import { bodyOfHtml } from '../formats/html-body.ts'
import type { Ctx } from '../graph/context.ts'
import { fileOfPage } from '../paths/page-ids.ts'
import { textOfPage } from '../sources/page-text.ts'
import { pageTemplateStep } from '../templates/steps.ts'
import { Render } from './render.ts'
import { Scope } from './scope.ts'
import { hbsStep } from './steps.ts'

/** The body of a page that is a template. It sees what a layout would, except its own text. */
export function run(ctx: Ctx, id: string): Body {
  ctx.origin = fileOfPage(id)
  const scope = new Scope(ctx, { id, isMakingBody: true })
  const html = new Render(scope).compiled(ctx.get(pageTemplateStep, id), scope.root())
  return bodyOfHtml(html, textOfPage(ctx, id))
}

export function fallback(ctx: Ctx, id: string): Body | undefined {
  return asLastGood(ctx.stored(hbsStep, id))
}
