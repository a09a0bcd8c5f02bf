import type { Ctx } from '../graph/context.ts'
import { fileOfPage } from '../paths/page-ids.ts'
import { textOfPage } from '../sources/page-text.ts'
import type { Body } from './body.ts'
import { bodyOfHtml } from './html-body.ts'

/** The body of a page that is written in HTML. */
export function run(ctx: Ctx, id: string): Body {
  ctx.origin = fileOfPage(id)
  const html = textOfPage(ctx, id)
  return bodyOfHtml(html, html)
}
