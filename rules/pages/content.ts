import { prefixIds } from '../html/ids.ts'
import { rewriteUrls } from '../html/urls.ts'
import type { Target } from '../links/rule.ts'
import type { Ctx } from '../step.ts'
import { BODY_STEP, type Body, ITEMS } from './body.ts'

/** One part of a page's body. A page with no source has none. */
export function bodyPart<Key extends keyof Body>(
  ctx: Ctx,
  id: string,
  key: Key,
): Body[Key] | undefined {
  const format = ctx.field('meta', id, 'format')
  return format
    ? ctx.field<Body[Key]>(BODY_STEP[format], id, [key])
    : ctx.field<Body[Key]>('meta', id, ['lastGood', 'body', key])
}

/**
 * A piece of a page's body with its links resolved. Only the links in that piece are tracked.
 * Those that are broken stay as they were typed, and `onBroken` hears of them.
 */
export function withLinks(
  ctx: Ctx,
  id: string,
  html: string,
  onBroken?: (url: string) => void,
): string {
  if (!/(href|src|srcset|poster|data|style)\s*=/i.test(html) || !bodyPart(ctx, id, 'hasLinks'))
    return html
  return rewriteUrls(html, (url) => {
    if (/^https?:|^#/.test(url)) return undefined
    const target = ctx.field<Target | null>('links', id, [url])
    if (target === null) onBroken?.(url)
    return target ?? undefined
  })
}

/** A page's text, to be shown somewhere else than on the page. */
export function contentOf(ctx: Ctx, id: string, onBroken?: (url: string) => void): string {
  const html = bodyPart(ctx, id, 'main') ?? bodyPart(ctx, id, 'html') ?? ''
  return withLinks(
    ctx,
    id,
    bodyPart(ctx, id, 'hasItems') ? html.replace(ITEMS, '') : html,
    onBroken,
  )
}

/** Several pages may be shown on one, so ids are made unique and `#links` lead to their page. */
export function asGuest(html: string, url: () => string): string {
  return /\sid\s*=|href\s*=\s*["']?#/i.test(html) ? prefixIds(html, url()) : html
}
