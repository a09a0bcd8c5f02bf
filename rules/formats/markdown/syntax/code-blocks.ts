import type { Event } from 'micromark-util-types'
import { applyItems, attributesHtml, withUniqueIds } from '../attributes.ts'
import { languagePrefixOf, type OptionsOf } from '../catalog.ts'
import type { Highlighter } from '../code/highlight.ts'
import { type CodeInfo, fenceInfo, headerInfo, plainInfo } from '../code/info.ts'
import { decorateLines } from '../code/lines.ts'
import { tokenEvents } from '../events.ts'
import { escapeText } from '../html-text.ts'
import type { Rendering, SyntaxFeature } from '../rendering.ts'

declare module 'micromark-util-types' {
  interface TokenTypeMap {
    codeBlock: 'codeBlock'
  }
  interface Token {
    _code?: Block
  }
}

type Highlighting = OptionsOf<'codehilite'>

interface Block extends CodeInfo {
  /** Whether the first line only names the language. */
  hasHeader?: boolean
  highlight?: Highlighter
}

interface Classes {
  wrapper: string
  languagePrefix: string
}

const UNESCAPES: Record<string, string> = { '&amp;': '&', '&lt;': '<', '&gt;': '>', '&quot;': '"' }

/** `fenced_code`, which reads options after a fence, and `codehilite`. Either works alone. */
export function codeBlocks(
  fences: OptionsOf<'fenced_code'> | undefined,
  highlighting: Highlighting | undefined,
  takesAttributes: boolean,
): SyntaxFeature {
  const classes: Classes = {
    wrapper: highlighting?.css_class ?? 'codehilite',
    languagePrefix: languagePrefixOf(fences, highlighting),
  }
  const blockFrom = async (opening: string, isFenced: boolean): Promise<Block> => {
    const header = !isFenced && highlighting && headerInfo(opening.trimStart())
    const block: Block = isFenced
      ? (fences ? fenceInfo : plainInfo)(opening.replace(/^(`+|~+)/, '').trim())
      : header
        ? { ...header.info, others: [], hasHeader: !header.isCode }
        : { language: '', items: [] }
    if (!takesAttributes) block.others = []
    if (highlighting) await addHighlighting(block, highlighting)
    return block
  }

  return {
    native: {
      async codeWriter(opening, isFenced) {
        const block = await blockFrom(opening, isFenced)
        return (escaped, line, rendering) => blockHtml(escaped, block, classes, line, rendering)
      },
    },
    async transform(events) {
      const result: Event[] = []
      let exit: Event | undefined
      for (const event of events) {
        const isCode = event[1].type === 'codeFenced' || event[1].type === 'codeIndented'
        if (isCode && event[0] === 'enter') {
          const [opening = ''] = event[2].sliceSerialize(event[1]).split('\n', 1)
          const block = await blockFrom(opening, event[1].type === 'codeFenced')
          const wrapper = tokenEvents('codeBlock', event, { _code: block })
          result.push(wrapper[0])
          exit = wrapper[1]
        }
        result.push(event)
        if (isCode && event[0] === 'exit') result.push(exit as Event)
      }
      return result
    },
    // micromark writes the block into a buffer first, so the text is exactly CommonMark's.
    writer: (rendering) => ({
      html: {
        enter: {
          codeBlock() {
            this.lineEndingIfNeeded()
            this.buffer()
          },
        },
        exit: {
          codeBlock(token) {
            const plain = this.resume()
            const start = plain.indexOf('>', '<pre>'.length) + 1
            const end = plain.lastIndexOf('</code></pre>')
            const block = token._code as Block
            this.tag(
              blockHtml(plain.slice(start, end), block, classes, token.start.line, rendering),
            )
            if (plain.endsWith('\n')) this.lineEndingIfNeeded()
          },
        },
      },
    }),
  }
}

async function addHighlighting(
  block: Block,
  { linenums, guess_lang, use_pygments }: Highlighting,
): Promise<void> {
  if (linenums !== null) block.isNumbered = linenums && block.isNumbered !== false
  if (!use_pygments || (!block.language && !guess_lang)) return
  highlighter ??= import('../code/highlight.ts')
  block.highlight = await (await highlighter).highlighterFor(block.language || undefined)
}

let highlighter: Promise<typeof import('../code/highlight.ts')> | undefined

function blockHtml(
  escaped: string,
  block: Block,
  { wrapper, languagePrefix }: Classes,
  line: number,
  rendering: Rendering,
): string {
  const { language, title, marked, hidden, isNumbered, items, hasHeader, highlight } = block
  const plain = hasHeader ? escaped.slice(escaped.indexOf('\n') + 1) : escaped
  if (language === 'mermaid') rendering.diagrams.push({ escaped: plain, line })
  const coloured = highlight?.(plain.replace(/&\w+;/g, (entity) => UNESCAPES[entity] as string))
  const hasLines = isNumbered || marked !== undefined || hidden !== undefined
  const body = hasLines ? decorateLines(coloured ?? plain, block, rendering) : (coloured ?? plain)
  const own = new Map(language ? [['class', languagePrefix + language]] : [])
  applyItems(own, block.others ?? [])
  const code = `<code${attributesHtml(own)}>${body}</code>`

  const isWrapped = coloured !== undefined || hasLines || title !== undefined
  const attributes = new Map(isWrapped && wrapper ? [['class', wrapper]] : [])
  applyItems(attributes, withUniqueIds(items, line, rendering))
  if (!isWrapped) return `<pre${attributesHtml(attributes)}>${code}</pre>`
  const caption = title === undefined ? '' : `<span class="filename">${escapeText(title)}</span>`
  return `<div${attributesHtml(attributes)}>${caption}<pre>${code}</pre></div>`
}
