import type { Ctx } from '../step.ts'
import { Render } from '../templates/render.ts'
import { Scope } from '../templates/scope.ts'
import { asLastGood, type Body } from './body.ts'
import { bodyOfHtml } from './html-body.ts'
import { fileOfPage } from './ids.ts'
import { enterStage } from './stage.ts'

/** The body of a page that is a template. It sees what a layout would, except its own text. */
export function run(ctx: Ctx, arg: string): Body {
  const id = enterStage(ctx, arg)
  ctx.origin = fileOfPage(id)
  const scope = new Scope(ctx, { id, isMakingBody: true })
  const html = new Render(scope).compiled(ctx.get('page-template', id), scope.root())
  return bodyOfHtml(html, ctx.field('source', id, 'body'))
}

export function fallback(ctx: Ctx, id: string): Body | undefined {
  return asLastGood(ctx.stored('hbs', id))
}
