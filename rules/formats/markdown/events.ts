import type { Event, Token, TokenType } from 'micromark-util-types'

declare module 'micromark-util-types' {
  interface TokenTypeMap {
    insertedTag: 'insertedTag'
  }
  interface Token {
    /** The HTML of an `insertedTag`. */
    _html?: string
  }
}

/** The two events of a new token at the place of `near`. */
export function tokenEvents(
  type: TokenType,
  [, { start, end }, context]: Event,
  fields?: Partial<Token>,
): [enter: Event, exit: Event] {
  const token = { type, start, end, ...fields }
  return [
    ['enter', token, context],
    ['exit', token, context],
  ]
}

/** Events that write markup. In an image's description they write nothing. */
export function tagEvents(html: string, near: Event): Event[] {
  return tokenEvents('insertedTag', near, { _html: html })
}

const SPACING = new Set<string>([
  'lineEnding',
  'lineEndingBlank',
  'linePrefix',
  'lineSuffix',
  'whitespace',
  'blockQuotePrefix',
  'blockQuoteMarker',
  'blockQuotePrefixWhitespace',
  'listItemIndent',
  'containerIndent',
])

/** Line ends, and what containers put at the start of a line. */
export function isSpacing([, token]: Event): boolean {
  return SPACING.has(token.type)
}

/** The index of the nearest event from `index` on that is not spacing. */
export function skipSpacing(events: Event[], index: number, step: 1 | -1): number {
  let at = index
  while (events[at] && isSpacing(events[at] as Event)) at += step
  return at
}

export function isEvent(event: Event | undefined, kind: Event[0], type: TokenType): event is Event {
  return event?.[0] === kind && event[1].type === type
}

/** `push(...items)` overflows the stack on a long list. */
export function append<Item>(list: Item[], items: Item[]): void {
  for (const item of items) list.push(item)
}
