import { FailedInput } from '../../engine/index.ts'
import { lastShown, type Shown } from '../fonts/shown.ts'
import { mayList } from '../lists/object.ts'
import { type Ctx, unlessBroken } from '../step.ts'
import { bodyPart } from './content.ts'
import { warnIfTemplate } from './defaults.ts'
import { describePage, fileOfPage, kindOfPage } from './ids.ts'
import { renderPage } from './layout.ts'
import { isHtmlPath } from './paths.ts'
import { pathOfPage } from './published.ts'
import { emitRedirect, targetOf } from './redirect.ts'

/** Publishes all that belongs to one page. If it fails, the last good version of all of it stays. */
export function run(ctx: Ctx, id: string): Shown[] {
  ctx.origin = fileOfPage(id) ?? describePage(id)
  const copyTo = ctx.field('meta', id, 'copyTo')
  if (copyTo) ctx.need('copy', JSON.stringify([id, copyTo]))
  if (copyTo && isPlainHtml(ctx, id)) warnIfTemplate(ctx, id)
  const path = copyTo ? undefined : pathOfPage(ctx, id)
  const isBroken =
    path === undefined
      ? ctx.field('meta', id, 'vacancy')
      : !ctx.field('meta', id, 'format') && kindOfPage(id) !== 'derived'
  if (isBroken) throw new FailedInput('its front matter cannot be used')
  if (path === undefined) return []

  if (ctx.field('meta', id, ['entry', 'aliases'])) ctx.need('aliases', id)
  const redirect = ctx.field('meta', id, 'redirect')
  if (redirect) {
    emitRedirect(ctx, path, targetOf(ctx, id, redirect))
    return []
  }

  if (ctx.field('meta', id, 'format') === 'hbs')
    ctx.need('template-slips', JSON.stringify(['page-template', id]))
  // A link is checked even if the layout does not show it.
  if (bodyPart(ctx, id, 'hasLinks')) ctx.need('links', id)
  if (bodyPart(ctx, id, 'warnings')) ctx.need('body-warnings', id)
  const total = showsList(ctx, id) ? ctx.field('listing', id, 'total') : 0
  if (total === 0) {
    ctx.label = 'page'
    return renderPage(ctx, id, path)
  }
  const lists = Array.from({ length: total }, (_, at) => `${at + 1}/${id}`)
  return ctx.all('list', lists).flatMap((shown) => shown ?? [])
}

export function fallback(ctx: Ctx, id: string): Shown[] | undefined {
  return lastShown(ctx.stored('page', id))
}

function isPlainHtml(ctx: Ctx, id: string): boolean {
  return isHtmlPath(id) && !unlessBroken(() => ctx.field('source', id, 'format'))
}

function showsList(ctx: Ctx, id: string): boolean {
  if (!mayList(ctx, id)) return false
  // Whoever writes a template or a whole document lays out the list too.
  const isOwnLayout = ctx.field('meta', id, 'format') === 'hbs' || bodyPart(ctx, id, 'isDocument')
  return !isOwnLayout || bodyPart(ctx, id, 'hasItems') === true
}
