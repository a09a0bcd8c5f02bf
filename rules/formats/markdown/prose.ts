import { decodeHTML } from 'entities/decode'
import type { Event, TokenizeContext } from 'micromark-util-types'
import { append } from './events.ts'

/** A stretch of plain text, with the characters that a reader sees on each side ('' at an end). */
export interface Prose {
  text: string
  before: string
  after: string
  /** Whether `before` was typed as an escape or an entity. */
  followsLiteral: boolean
  /** The event to place new ones at. */
  near: Event
}

const CODE_TAG = /^<(\/?)(?:code|kbd|samp|var|pre|script|style|textarea|math)(?=[\s>])/i
const SHOWN = new Set<string>([
  'data',
  'codeTextData',
  'characterEscapeValue',
  'literalAutolink',
  'autolinkProtocol',
  'autolinkEmail',
])

interface ProseStretch extends Prose {
  start: number
  end: number
}

/** Offers each stretch of running text, outside code, to `rewrite`, which may replace its events. */
export function rewriteProse(
  events: Event[],
  rewrite: (prose: Prose) => Event[] | undefined,
): Event[] {
  const result: Event[] = []
  let at = 0
  for (const stretch of stretchesOf(events)) {
    const replacement = rewrite(stretch)
    if (!replacement) continue
    append(result, events.slice(at, stretch.start))
    append(result, replacement)
    at = stretch.end
  }
  append(result, events.slice(at))
  return result
}

/** Events that write this text, and that a later `rewriteProse` sees like any other. */
export function textEvents(text: string, [, { start, end }, context]: Event): Event[] {
  const token = { type: 'data' as const, start, end }
  const own = { parser: context.parser, _isProse: true, sliceSerialize: () => text }
  return [
    ['enter', token, own as unknown as TokenizeContext],
    ['exit', token, own as unknown as TokenizeContext],
  ]
}

export const BLOCKS_OF_TEXT: Set<string> = new Set<string>([
  'paragraph',
  'atxHeading',
  'setextHeading',
  'tableContent',
  'definitionTerm',
  'admonitionTitle',
  'tabTitle',
  'markdownSpan',
  'inlineNote',
])

function stretchesOf(events: Event[]): ProseStretch[] {
  const stretches: ProseStretch[] = []
  let waiting: ProseStretch | undefined
  let before = ''
  let followsLiteral = false
  let rawCodeDepth = 0
  for (const [index, event] of events.entries()) {
    const [kind, token, context] = event
    const { type } = token
    if (BLOCKS_OF_TEXT.has(type)) [waiting, before, rawCodeDepth] = [undefined, '', 0]
    if (kind === 'exit' || !context._isProse) continue
    if (type === 'htmlText') {
      const [isCodeTag, isEnd] = CODE_TAG.exec(context.sliceSerialize(token)) ?? []
      if (isCodeTag) rawCodeDepth = Math.max(0, rawCodeDepth + (isEnd ? -1 : 1))
    }
    const text = shownText(event)
    if (!text) continue
    const isPlain = type === 'data' && rawCodeDepth === 0
    if (isPlain && waiting?.end === index) {
      waiting.text += text
      waiting.end += 2
    } else {
      if (waiting) waiting.after = text.charAt(0)
      waiting = isPlain
        ? { text, before, after: '', followsLiteral, near: event, start: index, end: index + 2 }
        : undefined
      if (waiting) stretches.push(waiting)
    }
    before = text.slice(-1)
    followsLiteral = type === 'characterEscapeValue' || type === 'characterReference'
  }
  return stretches
}

export function shownText([, token, context]: Event): string {
  if (token.type === 'lineEnding') return '\n'
  if (token.type === 'characterReference') {
    return decodeHTML(context.sliceSerialize(token))
  }
  return SHOWN.has(token.type) ? context.sliceSerialize(token) : ''
}
