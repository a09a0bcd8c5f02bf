import type { Construct, Event, State, TokenizeContext, TokenType } from 'micromark-util-types'
import { literalPattern } from '../../text/compare.ts'
import { append, tokenEvents } from './events.ts'
import type { MarkdownExtension } from './types.ts'

// This module is part of the package's entry, so it imports nothing of micromark but types.

export interface InlinePairOptions {
  /** The `class` attribute of the element. */
  class?: string
  /** Whether the pair works inside a word, as in `H~2~O`. It does by default. */
  inWords?: boolean
}

type Neighbour = 'space' | 'punctuation' | 'letter'

/**
 * An extension that turns text between two markers into an element.
 * `inlinePair('==', 'mark')` makes `==this==` into `<mark>this</mark>`.
 */
export function inlinePair(
  marker: string,
  tag: string,
  { class: className, inWords = true }: InlinePairOptions = {},
): MarkdownExtension {
  if (!/^[^\s\w]+$/.test(marker)) {
    throw new TypeError(`the marker of an inline pair must be punctuation, not "${marker}"`)
  }
  if (!/^[a-z][a-z\d-]*$/i.test(tag)) throw new TypeError(`"${tag}" is not the name of an element`)
  const pair = `pair${marker}` as TokenType
  const candidate = `pairCandidate${marker}` as TokenType
  const attribute = className ? ` class="${className.replace(/[&"<]/g, characterReference)}"` : ''
  const construct: Construct = {
    name: pair,
    tokenize(effects, ok, nok) {
      const before = neighbour(this.previous)
      const isEscaped = this.events.at(-1)?.[1].type === 'characterEscape'
      if (this.previous === marker.charCodeAt(0) && !isEscaped) return nok
      let index = 0
      const inside: State = (code) => {
        if (index < marker.length) {
          if (code !== marker.charCodeAt(index)) return nok(code)
          if (index++ === 0) effects.enter(candidate)
          effects.consume(code)
          return inside
        }
        if (code === marker.charCodeAt(index - 1)) return nok(code)
        const token = effects.exit(candidate)
        token._open = flanks(before, neighbour(code), inWords)
        token._close = flanks(neighbour(code), before, inWords)
        return ok(code)
      }
      return inside
    },
    resolveAll: (events, context) => resolvePairs(events, context, candidate, pair),
  }
  return {
    trigger: new RegExp(literalPattern(marker)),
    syntax: { text: { [marker.charCodeAt(0)]: construct }, insideSpan: { null: [construct] } },
    html: {
      enter: {
        [pair](this: { tag(html: string): void }) {
          this.tag(`<${tag}${attribute}>`)
        },
      },
      exit: {
        [pair](this: { tag(html: string): void }) {
          this.tag(`</${tag}>`)
        },
      },
    },
  }
}

function characterReference(character: string): string {
  return `&#${character.charCodeAt(0)};`
}

function neighbour(code: number | null): Neighbour {
  if (code === null || code < 0 || /\s/.test(String.fromCharCode(code))) return 'space'
  return /[\p{P}\p{S}]/u.test(String.fromCharCode(code)) ? 'punctuation' : 'letter'
}

/** CommonMark's rule for emphasis: a marker clings to the text on its inner side. */
function flanks(outer: Neighbour, inner: Neighbour, inWords: boolean): boolean {
  return inner !== 'space' && (outer !== 'letter' || (inWords && inner === 'letter'))
}

/** A closing marker pairs with the nearest opening one. The rest are text. */
function resolvePairs(
  events: Event[],
  context: TokenizeContext,
  candidate: TokenType,
  pair: TokenType,
): Event[] {
  const resolved: Event[] = []
  let opening = -1
  // In place, because micromark keeps a reference to the array.
  for (const event of events.splice(0)) {
    const [kind, token] = event
    resolved.push(event)
    if (kind === 'enter' || token.type !== candidate) continue
    token.type = 'data'
    if (token._close && opening >= 0) {
      const span = resolved.splice(opening)
      let inner = span.slice(2, -2)
      for (const { resolveAll } of context.parser.constructs.insideSpan.null ?? []) {
        inner = resolveAll?.(inner, context) ?? inner
      }
      const [enter, exit] = tokenEvents(pair, span[0] as Event, { end: token.end })
      append(resolved, [enter, ...inner, exit])
      opening = -1
    } else if (token._open) {
      opening = resolved.length - 2
    }
  }
  append(events, resolved)
  return events
}
