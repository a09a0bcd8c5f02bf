import { decodeHTML, decodeHTMLAttribute } from 'entities/decode'

// Every page is scanned, so this finds tags and no more: a full parser would be a large part of
// the time that a short page takes. The tests compare it with htmlparser2.

export interface Tag {
  kind: 'open' | 'close' | 'comment'
  /** In lower case. */
  name: string
  /** What stands between the name and `>`. */
  rest: string
  start: number
  end: number
}

export interface Attribute {
  name: string
  value: string
  start: number
  end: number
}

const TAG =
  /<!--(?:-?>|[\s\S]*?(?:-->|$))|<(\/?)([a-z][^\s/>]*)((?:[^>=]+|=\s*"[^"]*"|=\s*'[^']*'|=)*)>?/gi
const ATTRIBUTE = /([^\s/=]+)(?:\s*=\s*(?:"([^"]*)"|'([^']*)'|(\S*)))?/g
const RAW_TEXT_ENDS = new Map(
  ['script', 'style', 'textarea'].map((name) => [name, new RegExp(`</${name}(?=[\\s/>])`, 'gi')]),
)
const VOID = new Set(
  'area base br col embed hr img input link meta param source track wbr'.split(' '),
)
const ESCAPES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' }

export function* tagsOf(html: string, from = 0): Generator<Tag> {
  for (let at = from; ; ) {
    TAG.lastIndex = at
    const match = TAG.exec(html)
    if (!match) return
    const name = match[2]?.toLowerCase() ?? ''
    const kind = !name ? 'comment' : match[1] ? 'close' : 'open'
    at = TAG.lastIndex
    yield { kind, name, rest: match[3] ?? '', start: match.index, end: at }
    const rawTextEnd = kind === 'open' && RAW_TEXT_ENDS.get(name)
    if (rawTextEnd) {
      rawTextEnd.lastIndex = at
      at = rawTextEnd.exec(html)?.index ?? html.length
    }
  }
}

export function attributesOf(tag: Tag): Attribute[] {
  const offset = tag.start + 1 + tag.name.length
  return Array.from(tag.rest.matchAll(ATTRIBUTE), (match) => ({
    name: (match[1] as string).toLowerCase(),
    value: decodeHTMLAttribute(match[2] ?? match[3] ?? match[4] ?? ''),
    start: offset + match.index,
    end: offset + match.index + match[0].length,
  }))
}

export function attributeOf(tag: Tag, name: string): string | undefined {
  return attributesOf(tag).find((attribute) => attribute.name === name)?.value
}

export function hasClass(tag: Tag, name: string): boolean {
  return tag.rest.includes(name) && !!attributeOf(tag, 'class')?.split(/\s+/).includes(name)
}

/** Whether an opening tag is a whole element. */
export function isVoid(tag: Tag): boolean {
  return VOID.has(tag.name) || /(^|[\s"'])\/$/.test(tag.rest)
}

export function escapeHtml(text: string): string {
  return text.replace(/[&<>"]/g, (character) => ESCAPES[character] as string)
}

/** With a space before it. Nothing for no classes. */
export function classAttribute(classes: string): string {
  return classes && ` class="${escapeHtml(classes)}"`
}

/** The words that a reader sees, without the numbers of footnotes. */
export function plainText(html: string): string {
  let text = ''
  let at = 0
  let isHidden = false
  for (const tag of tagsOf(html)) {
    if (!isHidden) text += html.slice(at, tag.start)
    if (tag.name === 'br') text += ' '
    isHidden = tag.kind === 'open' && (RAW_TEXT_ENDS.has(tag.name) || hasClass(tag, 'footnote-ref'))
    at = tag.end
  }
  return decodeHTML(text + html.slice(at))
    .replace(/[ \t\n]+/g, ' ')
    .trim()
}
