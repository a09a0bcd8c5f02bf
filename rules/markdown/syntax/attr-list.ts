import { decodeHTMLStrict } from 'entities/decode'
import { postprocess } from 'micromark'
import type { Construct, Event, Token, TokenizeContext } from 'micromark-util-types'
import {
  type AttributeItem,
  applyItems,
  attributesHtml,
  readItems,
  withUniqueIds,
} from '../attributes.ts'
import { codeOf, take } from '../constructs.ts'
import { append, isEvent, skipSpacing } from '../events.ts'
import { type FoundMark, Marks } from '../marks.ts'
import { textEvents } from '../prose.ts'
import type { Feature } from '../rendering.ts'
import { attributesOf, isVoid, type Tag, tagsOf } from '../tags.ts'

declare module 'micromark-util-types' {
  interface TokenTypeMap {
    attributeList: 'attributeList'
  }
  interface Token {
    _attributes?: Placed
  }
  interface TokenizeContext {
    _ignoresAttributes?: boolean
  }
}

interface Placed {
  items: AttributeItem[]
  /** The element that has just ended, or the block of text that holds the list. */
  target: 'previous' | 'enclosing'
}

const BRACES = /\{(:?)((?:"[^"\n]*"|'[^'\n]*'|[^{}"'\n]){1,2000})\}/y
const SPANS = /^(link|image|autolink|codeText|emphasis|strong|strikethrough|wikilink|pair.+)$/
const BLOCKS = new Set<string>([
  'atxHeading',
  'setextHeading',
  'codeBlock',
  'codeFenced',
  'thematicBreak',
])
const ENDS_WITH_LIST = new Set<string>([
  'atxHeadingText',
  'setextHeadingText',
  'tableContent',
  'definitionTerm',
])
const TEXT_BLOCK_TAG = /^(p|h[1-6]|li|d[dt]|t[dh])$/

/** Takes any well-formed list. Whether it stands where one may is known after emphasis is. */
const attributeList: Construct = {
  name: 'attributeList',
  tokenize(effects, ok, nok) {
    BRACES.lastIndex = this.now().offset
    const [whole, colon, inner] = BRACES.exec(this.parser.rendering.source) ?? []
    if (!whole || !inner || this._ignoresAttributes) return nok
    const { items, isComplete } = readItems(inner)
    // Without the colon, `{word}` is prose.
    if (!isComplete || !items[0] || (!colon && items[0].value === undefined)) return nok
    const decoded = items.map(({ name, value }) => ({
      name,
      value: value && decodeHTMLStrict(value),
    }))
    const end = BRACES.lastIndex
    return take(
      effects,
      'attributeList',
      whole.length,
      (code) => (this.now().offset === end ? ok(code) : nok(code)),
      { _attributes: { items: decoded, target: 'previous' } },
    )
  },
}

/** `{: #id .class key="value"}` after a span, or at the end of a block. */
export const attrList: Feature = {
  syntax: { text: { [codeOf('{')]: attributeList } },
  transform: placeLists,
  writer(rendering) {
    const marks = new Marks<Placed>('attributes')
    return {
      html: {
        exit: {
          attributeList(token) {
            const { items, target } = token._attributes as Placed
            this.tag(
              marks.add({ items: withUniqueIds(items, token.start.line, rendering), target }),
            )
          },
        },
      },
      finish(marked) {
        const { html, found } = marks.extract(marked)
        return found.length > 0 ? withAttributes(html, found) : html
      },
    }
  },
}

/** Finds each list's target, and drops the white space before it. A stray list becomes text. */
function placeLists(events: Event[]): Event[] {
  const result: Event[] = []
  for (let index = 0; index < events.length; index++) {
    const event = events[index] as Event
    if (!isEvent(event, 'enter', 'attributeList')) {
      result.push(event)
      continue
    }
    const list = [event, events[++index] as Event]
    const previous = result.at(-1) as Event
    const nextIndex = skipSpacing(events, index + 1, 1)
    const next = events[nextIndex] as Event
    const endsBlock = next[0] === 'exit' && next[1].type
    if (previous[0] === 'exit' && SPANS.test(previous[1].type)) {
      append(result, list)
    } else if (endsBlock === 'tableContent' && takeLoneRow(result, events, nextIndex)) {
      index = copyUntil('table', events, afterExit('tableRow', events, index), result)
      append(result, list)
    } else if (endsBlock === 'paragraph' && takeLoneParagraph(result, event[1])) {
      index = afterExit('content', events, index) - 1
      append(result, list)
    } else if (endsBlock && takeGap(result, event[1], endsBlock)) {
      ;(event[1]._attributes as Placed).target = 'enclosing'
      append(result, list)
    } else {
      append(result, asText(event))
    }
  }
  return result
}

/** A list ends a paragraph on a line of its own. In a heading, cell or term a space will do. */
function takeGap(result: Event[], list: Token, block: string): boolean {
  if (block !== 'paragraph' && !ENDS_WITH_LIST.has(block)) return false
  const index = skipSpacing(result, result.length - 1, -1)
  const last = result[index] as Event
  if (last[0] === 'enter') return false
  if (last[1].end.line < list.start.line) {
    result.length = last[1].type.startsWith('hardBreak') ? index - 1 : index + 1
    return true
  }
  const text = last[1].type === 'data' ? last[2].sliceSerialize(last[1]) : ''
  if (block === 'paragraph' || text === text.trimEnd()) return false
  const kept = block === 'atxHeadingText' ? text.trimEnd().replace(/ #+$/, '') : text
  result.splice(index - 1, Infinity, ...textEvents(kept.trimEnd(), last))
  return true
}

/** A list on the line below a heading, a rule or a fence would be a paragraph by itself. */
function takeLoneParagraph(result: Event[], list: Token): boolean {
  if (!isEvent(result.at(-1), 'enter', 'paragraph')) return false
  const index = skipSpacing(result, result.length - 3, -1)
  const above = result[index]
  const isBelowBlock =
    above?.[0] === 'exit' && BLOCKS.has(above[1].type) && above[1].end.line === list.start.line - 1
  if (isBelowBlock) result.length = index + 1
  return isBelowBlock
}

/** A list on the line below a table would be its last row. */
function takeLoneRow(result: Event[], events: Event[], contentEnd: number): boolean {
  const rowEnd = skipSpacing(events, contentEnd + 2, 1)
  const isAlone =
    isEvent(result.at(-1), 'enter', 'tableContent') &&
    isEvent(result.at(-2), 'enter', 'tableData') &&
    isEvent(result.at(-3), 'enter', 'tableRow') &&
    isEvent(events[rowEnd], 'exit', 'tableRow') &&
    isEvent(events[rowEnd + 1], 'exit', 'tableBody')
  if (isAlone) result.length -= 3
  return isAlone
}

function afterExit(type: Token['type'], events: Event[], from: number): number {
  let index = from
  while (!isEvent(events[index], 'exit', type)) index++
  return index + 1
}

/** Copies events up to the exit of `type`, and gives its index. */
function copyUntil(type: Token['type'], events: Event[], from: number, result: Event[]): number {
  const end = afterExit(type, events, from)
  append(result, events.slice(from, end))
  return end - 1
}

/** What is inside the braces is Markdown after all. */
function asText([, token, context]: Event): Event[] {
  const tokenizer: TokenizeContext = context.parser.text(token.start)
  tokenizer._ignoresAttributes = true
  return postprocess(tokenizer.write([...context.sliceStream(token), null]))
}

function withAttributes(html: string, marks: FoundMark<Placed>[]): string {
  const changes = new Map<Tag, AttributeItem[]>()
  const open: Tag[] = []
  let previous: Tag | undefined
  let index = 0
  const placeUpTo = (offset: number): void => {
    for (let mark = marks[index]; mark && mark.at <= offset; mark = marks[++index]) {
      const { items, target } = mark.value
      const tag =
        target === 'previous' ? previous : open.findLast(({ name }) => TEXT_BLOCK_TAG.test(name))
      // A `<` inside is from raw HTML with an unclosed quote, which is best left alone.
      if (tag && !tag.rest.includes('<')) changes.set(tag, [...(changes.get(tag) ?? []), ...items])
    }
  }
  for (const tag of tagsOf(html)) {
    placeUpTo(tag.start)
    if (tag.kind === 'close') {
      const depth = open.findLastIndex(({ name }) => name === tag.name)
      previous = depth < 0 ? undefined : open.splice(depth)[0]
    } else if (tag.kind === 'open') {
      if (isVoid(tag)) previous = tag
      else open.push(tag)
    }
  }
  placeUpTo(Infinity)

  let result = ''
  let at = 0
  for (const [tag, items] of [...changes].sort(([a], [b]) => a.start - b.start)) {
    const attributes = new Map(attributesOf(tag).map(({ name, value }) => [name, value]))
    applyItems(attributes, items)
    const end = isVoid(tag) ? ' />' : '>'
    result += `${html.slice(at, tag.start)}<${tag.name}${attributesHtml(attributes)}${end}`
    at = tag.end
  }
  return result + html.slice(at)
}
