import { applyItems, attributesHtml, withUniqueIds } from '../attributes.ts'
import { languagePrefixOf } from '../catalog.ts'
import type { Chosen } from '../features.ts'
import { escapeText } from '../html-text.ts'
import type { Rendering, WrittenCode } from '../rendering.ts'
import { highlighted } from './highlight.ts'
import { type CodeInfo, fenceInfo, headerInfo, plainInfo } from './info.ts'
import { decorateLines } from './lines.ts'

interface Block extends CodeInfo {
  /** Whether the first line only names the language. */
  hasHeader?: boolean
}

/** `fenced_code`, which reads options after a fence, and `codehilite`. Either works alone. */
export function codeHtml(code: WrittenCode, chosen: Chosen, rendering: Rendering): string {
  const { codehilite, fenced_code } = chosen
  const block = blockOf(code, chosen)
  const { language, title, marked, hidden, isNumbered, items, hasHeader } = block
  const text = hasHeader ? code.text.slice(code.text.indexOf('\n') + 1) : code.text
  if (language === 'mermaid') rendering.diagrams.push({ text, line: code.line })
  const isColoured = codehilite?.use_pygments && (language || codehilite.guess_lang)
  const coloured = isColoured ? highlighted(text, language) : undefined
  const plain = coloured ?? escapeText(text)
  const hasLines = isNumbered || marked !== undefined || hidden !== undefined
  const body = hasLines ? decorateLines(plain, block, rendering) : plain
  const own = new Map<string, string>()
  if (language) own.set('class', languagePrefixOf(fenced_code, codehilite) + language)
  applyItems(own, block.others ?? [])
  const inner = `<code${attributesHtml(own)}>${body}</code>`

  const isWrapped = coloured !== undefined || hasLines || title !== undefined
  const wrapper = codehilite?.css_class ?? 'codehilite'
  const attributes = new Map(isWrapped && wrapper ? [['class', wrapper]] : [])
  applyItems(attributes, withUniqueIds(items, code.line, rendering))
  if (!isWrapped) return `<pre${attributesHtml(attributes)}>${inner}</pre>`
  const caption = title === undefined ? '' : `<span class="filename">${escapeText(title)}</span>`
  return `<div${attributesHtml(attributes)}>${caption}<pre>${inner}</pre></div>`
}

function blockOf({ opening, isFenced }: WrittenCode, chosen: Chosen): Block {
  const { codehilite, fenced_code, attr_list } = chosen
  const header = !isFenced && codehilite && headerInfo(opening.trimStart())
  const block: Block = isFenced
    ? (fenced_code ? fenceInfo : plainInfo)(opening.replace(/^(`+|~+)/, '').trim())
    : header
      ? { ...header.info, others: [], hasHeader: !header.isCode }
      : { language: '', items: [] }
  if (!attr_list) block.others = []
  const linenums = codehilite?.linenums ?? null
  if (linenums !== null) block.isNumbered = linenums && block.isNumbered !== false
  return block
}
