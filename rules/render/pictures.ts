import { decodeHTML } from 'entities/decode'
import { iconOf } from '../formats/icon-names.ts'
import type { MarkdownWarning } from '../formats/markdown/types.ts'
import { type Ctx, unlessBroken } from '../graph/context.ts'
import { snippetOf } from '../paths/page-ids.ts'
import { textOfPage } from '../sources/page-text.ts'
import * as steps from '../steps.ts'
import { literalPattern } from '../text/compare.ts'
import { linesBefore } from '../text/lines.ts'
import { UNREAD } from '../text/unread.ts'

const ICON = /(<span [^>]*?\bdata-icon="([a-z\d-]+)"[^>]*>):\2:(?=<\/span>)/g
const NEEDS_A_NAME = /<(a|th|label|summary|h[1-6])\b[^>]*>\s*$/

export function withDiagrams(ctx: Ctx, html: string, codeClass: string): string {
  const diagram = new RegExp(
    `<pre[^>]*><code class="${literalPattern(codeClass)}"[^>]*>(.*?)</code></pre>`,
    'gs',
  )
  const textOf = (code = ''): string =>
    decodeHTML(code.replace(/<span class="linenos".*?<\/span>|<[^>]*>/g, ''))
  ctx.prepare(
    steps.diagram,
    Array.from(html.matchAll(diagram), ([, code]) => textOf(code)),
  )
  return html.replace(diagram, (plain, code) => ctx.get(steps.diagram, textOf(code)) ?? plain)
}

export function withIcons(ctx: Ctx, id: string, html: string, warnings: MarkdownWarning[]): string {
  const lineOf = (name: string): number => {
    const text = snippetOf(id) ?? unlessBroken(() => textOfPage(ctx, id)) ?? ''
    return linesBefore(text, text.indexOf(`:${name}:`)) + 1
  }
  return html.replace(ICON, (typed, opening: string, name: string, at: number) => {
    const { set = '', icon = '' } = iconOf(name) ?? {}
    const [box, body] = (set && ctx.field(steps.iconSet, set, icon)) || []
    if (!body) {
      if (set) warnings.push({ line: lineOf(name), ...complaint(ctx, set, icon), kind: UNREAD })
      return typed
    }
    const end = at + typed.length + '</span>'.length
    const isAlone =
      NEEDS_A_NAME.test(html.slice(Math.max(0, at - 500), at)) && html.startsWith('</', end)
    const role = isAlone
      ? `role="img" aria-label="${icon.replaceAll('-', ' ')}"`
      : 'aria-hidden="true"'
    return `${opening}<svg viewBox="${box}" height="1em" ${role}>${body}</svg>`
  })
}

function complaint(ctx: Ctx, set: string, icon: string): { message: string; hint: string } {
  if (ctx.get(steps.iconSet, set))
    return { message: `${set} has no icon "${icon}"`, hint: 'Correct its name.' }
  return {
    message: `icons are shown as text, because ${set} is not installed`,
    hint: `Run this in the site's folder: npm install --save-dev ${set}`,
  }
}
