import type { Shown } from '../fonts/shown.ts'
import type { Ctx } from '../step.ts'
import { bodyPart } from './content.ts'
import { describePage, fileOfPage } from './ids.ts'
import { renderPage } from './layout.ts'
import { pathOfPage } from './published.ts'

/** Publishes all that belongs to one page. If it fails, the last good version of all of it stays. */
export function run(ctx: Ctx, id: string): Shown[] {
  ctx.origin = fileOfPage(id) ?? describePage(id)
  const copyTo = ctx.field('meta', id, 'copyTo')
  if (copyTo) ctx.need('copy', JSON.stringify([id, copyTo]))
  const path = copyTo ? undefined : pathOfPage(ctx, id)
  if (path === undefined) return []

  // A link is checked even if the layout does not show it.
  if (bodyPart(ctx, id, 'hasLinks')) ctx.need('links', id)
  if (bodyPart(ctx, id, 'warnings')) ctx.need('body-warnings', id)
  if (ctx.field('meta', id, ['entry', 'aliases'])) ctx.need('aliases', id)
  const total = showsList(ctx, id) ? ctx.field('listing', id, 'total') : 0
  if (total === 0) {
    ctx.label = 'page'
    return renderPage(ctx, id, path)
  }
  const lists = Array.from({ length: total }, (_, at) => `${at + 1}/${id}`)
  return ctx.all('list', lists).flatMap((shown) => shown ?? [])
}

function showsList(ctx: Ctx, id: string): boolean {
  const mayList =
    id.startsWith('/') ||
    ctx.field('meta', id, ['entry', 'isIndex']) ||
    ctx.field('meta', id, ['entry', 'hasQuery'])
  if (!mayList || ctx.field('meta', id, ['fields', 'list']) === false) return false
  // Whoever writes a template or a whole document lays out the list too.
  const isOwnLayout = ctx.field('meta', id, 'format') === 'hbs' || bodyPart(ctx, id, 'isDocument')
  return !isOwnLayout || bodyPart(ctx, id, 'hasItems') === true
}
