import type { Ctx } from '../step.ts'
import type { Body } from './body.ts'
import { bodyOfHtml } from './html-body.ts'
import { fileOfPage } from './ids.ts'

/** The body of a page that is written in HTML. */
export function run(ctx: Ctx, id: string): Body {
  ctx.origin = fileOfPage(id)
  const html = ctx.field('source', id, 'body')
  return bodyOfHtml(html, html)
}
