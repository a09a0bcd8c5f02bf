import { transformPage } from '../code/hooks.ts'
import { type Shown, shownIn } from '../fonts/shown.ts'
import { setting } from '../settings/read.ts'
import type { Ctx } from '../step.ts'
import type { Scope } from '../templates/scope.ts'
import { isFromRoot, relativeUrl, withBase } from './relative.ts'
import { rewriteUrls } from './urls.ts'

/** The last steps of every page: the site's own transforms, the base path, and the font's characters. */
export function emitHtml(
  ctx: Ctx,
  path: string,
  rendered: string,
  { id, scope }: { id: string; scope: Scope },
): Shown[] {
  const html = transformPage(ctx, rendered, id)
  ctx.emit(path, placeUrls(ctx, path, html, scope.pages.brokenLinks))
  return shownIn(ctx, html)
}

function placeUrls(ctx: Ctx, path: string, html: string, broken: Set<string>): string {
  const base = setting(ctx, 'base')
  const isRelative = setting(ctx, 'relativeUrls')
  if (base === '/' && !isRelative) return html
  return rewriteUrls(html, (url) => {
    if (!isFromRoot(url) || broken.has(url)) return undefined
    return { url: isRelative ? relativeUrl(url, path, base) : withBase(url, base) }
  })
}
