import { Problem } from '../../engine/for-rules.ts'
import type { Ctx } from '../graph/context.ts'
import { escapeHtml } from '../html/escape.ts'
import { placeOfKey } from '../pages/fields.ts'
import { metaStep } from '../pages/steps.ts'
import { BROKEN_LINK, isFromRoot, isInternal, relativeUrl, withBase } from '../paths/urls.ts'
import { setting } from '../settings/read.ts'
import { Resolver } from './resolver.ts'

/** A refresh alone would drop the reader's query and fragment. */
const SCRIPT =
  'const to=new URL(document.links[0].href);to.search||=location.search;to.hash||=location.hash;if(/^https?:|^file:/.test(to))location.replace(to)'

/** Writes a page at `path` that sends its readers to `url`. */
export function emitRedirect(ctx: Ctx, path: string, url: string): void {
  const full = URL.parse(url, setting(ctx, 'url') || undefined)?.href
  const canonical = full ? `<link rel="canonical" href="${escapeHtml(full)}">\n` : ''
  const isRelative = setting(ctx, 'relativeUrls') && isFromRoot(url)
  const target = escapeHtml(isRelative ? relativeUrl(url, path, setting(ctx, 'base')) : url)
  ctx.emit(
    path,
    `<!doctype html>
<html lang="${setting(ctx, 'language')}">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="robots" content="noindex">
<meta http-equiv="refresh" content="0; url=${target}">
${canonical}<title>Moved</title>
<a href="${target}">This page has moved.</a>
<script>${SCRIPT}</script>
</html>
`,
  )
}

/** Where a page's `redirectTo` leads. It is looked up as a link would be. */
export function targetOf(ctx: Ctx, id: string, written: string): string {
  if (!isInternal(written)) return written
  const url = new Resolver(ctx, id).resolve(written)?.url
  if (url === undefined) {
    ctx.warn(`broken link: "${written}" leads to no page or file`, {
      kind: BROKEN_LINK,
      ...placeOfKey(ctx, id, 'redirectTo'),
      hint: 'Name a page of this site, or give a full URL.',
    })
  } else if (url.replace(/[?#].*/s, '') === ctx.field(metaStep, id, 'fields', 'url')) {
    throw new Problem('this page redirects to itself', {
      ...placeOfKey(ctx, id, 'redirectTo'),
      hint: 'Name another page, or remove the key.',
    })
  }
  return url ?? withBase(written, setting(ctx, 'base'))
}
