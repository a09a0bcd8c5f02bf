import { lastShown, type Shown } from '../fonts/shown.ts'
import { describePage, fileOfPage } from '../pages/ids.ts'
import { renderPage } from '../pages/layout.ts'
import type { Ctx } from '../step.ts'
import { pathOfList } from './object.ts'

/** Renders one page of a list. The argument is its number, a slash and the id. */
export function run(ctx: Ctx, arg: string): Shown[] {
  const [number, id] = [Number.parseInt(arg, 10), arg.slice(arg.indexOf('/') + 1)]
  ctx.origin = fileOfPage(id) ?? describePage(id)
  const path = pathOfList(ctx, id, number)
  ctx.label = 'list'
  return renderPage(ctx, id, path, number)
}

export function fallback(ctx: Ctx, arg: string): Shown[] | undefined {
  return lastShown(ctx.stored('list', arg))
}
