import type { Ctx } from '../graph/context.ts'
import { escapeHtml } from '../html/escape.ts'
import { ownFiles } from '../links/own-files.ts'
import * as steps from '../steps.ts'
import { isMapping, toList } from '../text/values.ts'

/** Adds a page's own `stylesheets`, `scripts` and `head` to whatever layout it has. */
export function withOwnHead(ctx: Ctx, id: string, html: string): string {
  if (!ctx.field(steps.meta, id, 'hasOwnHead')) return html
  const [stylesheets, scripts] = [ownFiles(ctx, id, 'stylesheets'), ownFiles(ctx, id, 'scripts')]
  // Looking these up is what publishes them.
  ownFiles(ctx, id, 'assets')
  const written = toList(ctx.field(steps.meta, id, 'fields', 'head'))
  const markup = [
    ...stylesheets.map((url) => `<link rel="stylesheet" href="${escapeHtml(url)}">`),
    ...scripts.map((url) => `<script defer src="${escapeHtml(url)}"></script>`),
    ...written.filter((one) => !isMapping(one) && String(one).trimStart().startsWith('<')),
  ]
  return intoHead(html, markup.map((line) => `${line}\n`).join(''))
}

export function intoHead(html: string, markup: string): string {
  const at = html.search(/<\/head\s*>|<body\b/i)
  return at < 0 ? html + markup : html.slice(0, at) + markup + html.slice(at)
}
