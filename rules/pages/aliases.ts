import { escapeHtml } from '../html/escape.ts'
import { relativeUrl } from '../html/relative.ts'
import { setting } from '../settings/read.ts'
import type { Ctx } from '../step.ts'
import { fileOfPage } from './ids.ts'

/** A redirect page at each of a page's old addresses. */
export function run(ctx: Ctx, id: string): void {
  ctx.origin = fileOfPage(id)
  const url = ctx.field<string>('meta', id, ['fields', 'url']) ?? ''
  const site = setting(ctx, 'url')
  const canonical = site && `<link rel="canonical" href="${escapeHtml(new URL(url, site).href)}">\n`
  for (const alias of ctx.field<string[]>('meta', id, ['entry', 'aliases']) ?? []) {
    const isRelative = setting(ctx, 'relativeUrls')
    const target = escapeHtml(isRelative ? relativeUrl(url, alias, setting(ctx, 'base')) : url)
    ctx.emit(
      alias,
      `<!doctype html>
<html lang="${setting(ctx, 'language')}">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="robots" content="noindex">
<meta http-equiv="refresh" content="0; url=${target}">
${canonical}<title>Moved</title>
<a href="${target}">This page has moved.</a>
</html>
`,
    )
  }
}
