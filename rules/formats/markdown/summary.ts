import { hasClass, isVoid, type Tag, tagsOf } from '../../html/tags.ts'

const MORE = /<!--\s*more\s*-->/i
const BARE_PARAGRAPH = /^<p>[^<]*<\/p>$/
const ASIDES = new Set(['blockquote', 'ul', 'ol', 'dl', 'table', 'details', 'aside', 'figure'])

/** `ruleEnd` is the offset after the first rule that was written as underscores. */
export function summarize(html: string, ruleEnd?: number): { summary: string; hasFold: boolean } {
  const rule = ruleEnd === undefined ? Infinity : html.lastIndexOf('<hr', ruleEnd - 1)
  const fold = Math.min(rule, moreComment(html))
  const hasFold = fold < Infinity
  return { summary: balanced(hasFold ? html.slice(0, fold) : firstParagraph(html)), hasFold }
}

function moreComment(html: string): number {
  if (!MORE.test(html)) return Infinity
  for (const { kind, start, end } of tagsOf(html)) {
    if (kind === 'comment' && html.slice(start, end).search(MORE) === 0) return start
  }
  return Infinity
}

/** A paragraph of a quote, a list or a notice is taken only if the page has no other. */
function firstParagraph(html: string): string {
  let fallback: Tag | undefined
  let aside: { name: string; depth: number } | undefined
  for (const tag of tagsOf(html)) {
    const isOpen = tag.kind === 'open'
    if (isOpen && tag.name === 'p') {
      if (!aside) return paragraphAt(html, tag)
      if (!hasClass(tag, 'admonition-title')) fallback ??= tag
    } else if (tag.name === aside?.name) {
      aside.depth += isOpen ? 1 : -1
      if (aside.depth === 0) aside = undefined
    } else if (isOpen && (ASIDES.has(tag.name) || hasClass(tag, 'admonition'))) {
      aside ??= { name: tag.name, depth: 1 }
    }
  }
  return fallback ? paragraphAt(html, fallback) : ''
}

function paragraphAt(html: string, open: Tag): string {
  for (const tag of tagsOf(html, open.end)) {
    if (tag.name === 'p') return html.slice(open.start, tag.kind === 'close' ? tag.end : tag.start)
  }
  return html.slice(open.start)
}

/** Closes what is open and drops stray end tags, so that the HTML is safe inside another page. */
function balanced(html: string): string {
  if (BARE_PARAGRAPH.test(html)) return html
  const open: string[] = []
  const closeFrom = (depth: number): string =>
    open.splice(depth).reduce((tags, name) => `</${name}>${tags}`, '')
  let result = ''
  let at = 0
  for (const tag of tagsOf(html)) {
    const source = html.slice(tag.start, tag.end)
    result += html.slice(at, tag.start)
    at = tag.end
    if (tag.kind === 'close') {
      const depth = open.lastIndexOf(tag.name)
      if (depth >= 0) result += closeFrom(depth)
    } else if (source.endsWith(tag.kind === 'comment' ? '-->' : '>')) {
      result += source
      if (tag.kind === 'open' && !isVoid(tag)) open.push(tag.name)
    }
  }
  return (result + html.slice(at)).trim() + closeFrom(0)
}
