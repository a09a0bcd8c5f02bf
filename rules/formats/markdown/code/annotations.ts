import { applyEdits, type Edit } from '../../../html/edits.ts'
import { type Tag, tagsOf } from '../../../html/tags.ts'
import type { Rendering } from '../rendering.ts'

const CODE_BEFORE_LIST = /<\/code><\/pre>(?:<\/div>)?\n(?=<ol>)/g
const SIGN = String.raw`(?:#|//|--|;|%|/\*|\{#|&lt;!--)`
const END_SIGN = String.raw`(?: ?(?:\*/|#\}|--&gt;))?`
/** With `!`, a comment that holds nothing else is dropped. */
const MARKER = new RegExp(
  String.raw`(?:(<span class="hljs-comment">)|(?<=^|[\s>]))${SIGN} ?\((\d+)\)!${END_SIGN}(</span>)?|(?<=${SIGN}[^\n<]{0,200})\((\d+)\)!?`,
  'gm',
)

/** `# (1)` in a comment of a code block links to that item of the numbered list below the block. */
export function withAnnotations(html: string, rendering: Rendering): string {
  const edits = [...html.matchAll(CODE_BEFORE_LIST)].flatMap(({ 0: end, index }) =>
    annotate(html, index, index + end.length, rendering),
  )
  return applyEdits(html, edits)
}

function annotate(html: string, end: number, list: number, rendering: Rendering): Edit[] {
  const start = html.lastIndexOf('<code', end)
  const items = itemsOf(html, list)
  const ids = new Map<Tag, string>()
  const text = html.slice(start, end).replace(MARKER, (typed, opening, alone, closing, inText) => {
    const number = alone ?? inText
    const item = items[number - 1]
    if (!item || /\sid=/.test(item.rest)) return typed
    if (!ids.has(item)) ids.set(item, rendering.claimId('annotation'))
    const link = `<a class="annotation" href="#${ids.get(item)}">${number}</a>`
    return opening && closing ? link : (opening ?? '') + link + (closing ?? '')
  })
  if (ids.size === 0) return []
  const after = (at: number, text: string): Edit => ({ start: at, end: at, text })
  return [
    { start, end, text },
    after(list + '<ol'.length, ' class="annotations"'),
    ...[...ids].map(([item, id]) => after(item.start + '<li'.length, ` id="${id}"`)),
  ]
}

function itemsOf(html: string, list: number): Tag[] {
  const items: Tag[] = []
  let depth = 0
  for (const tag of tagsOf(html, list)) {
    if (tag.name === 'ol' || tag.name === 'ul') depth += tag.kind === 'open' ? 1 : -1
    if (depth === 0) break
    if (depth === 1 && tag.name === 'li' && tag.kind === 'open') items.push(tag)
  }
  return items
}
