// The native lane: satteri reads the top-level blocks that are plain CommonMark and GFM, about 35
// times as fast as micromark. micromark defines the dialect and gets every block that is in doubt.
import type { Definition, RootContent } from 'mdast'
import { normalizeIdentifier } from 'micromark-util-normalize-identifier'
import { subtokenize } from 'micromark-util-subtokenize'
import type { Event, HtmlExtension } from 'micromark-util-types'
import { markdownToMdast } from 'satteri'
import { reserveIdsIn } from '../compile.ts'
import type { Selection } from '../dialect.ts'
import { append, isEvent } from '../events.ts'
import { escapeText } from '../html-text.ts'
import { blocksOf, parserOf } from '../parse.ts'
import type { Rendering } from '../rendering.ts'
import { endOf, lineOf, startOf } from './nodes.ts'
import { type Stretch, stretchesOf } from './stretches.ts'
import { TreeWriter } from './writer.ts'

declare module 'micromark-util-types' {
  interface TokenTypeMap {
    nativeBlocks: 'nativeBlocks'
  }
  interface Token {
    _blocks?: RootContent[]
  }
}

/** A text as micromark's events, in which each stretch of native blocks is one token. */
export interface NativeParse {
  events: Event[]
  /** Writes those tokens. */
  html: HtmlExtension
  /** Gives the HTML without micromark, if every block is native. */
  writeAll?(): string
  /** How many characters took the lane. */
  nativeLength: number
}

/** satteri takes the square of an address's length, and of the depth of nesting. */
const TOO_COSTLY = /(?::\/\/|www\.)\S{1000}|(?:>[ \t]*|(?:[-+*]|\d[.)])[ \t]+){200}/i
const MOST_MARKS = 5000

/** `undefined` if micromark must have the whole text. It then needs a new `rendering`. */
export async function parseInLanes(
  selection: Selection,
  rendering: Rendering,
): Promise<NativeParse | undefined> {
  const { source } = rendering
  const { lane, grammar, features } = selection
  if (!lane || TOO_COSTLY.test(source) || isMisread(source) || mayNestTooDeep(source))
    return undefined
  const tree = markdownToMdast(source, { features: { gfm: lane.hasGfm, frontmatter: false } })
  const blocks = (tree as { children: RootContent[] }).children
  const { stretches = [], definitions = [] } = stretchesOf(blocks, source, lane) ?? {}
  const native = stretches.filter(({ isNative }) => isNative)
  if (native.length === 0) return undefined

  const byLabel = new Map<string, Definition>()
  for (const one of definitions.toReversed()) byLabel.set(normalizeIdentifier(one.identifier), one)
  const events = eventsOf(stretches, [...byLabel.keys()], rendering, grammar)
  if (!events || !hasSameDefinitions(events, stretches, definitions)) return undefined

  const writer = new TreeWriter(
    rendering,
    byLabel,
    Object.assign({}, ...features.map((one) => one.native)),
  )
  for (const { code, rawHtml } of native) {
    for (const node of code) await writer.prepare(node)
    for (const { value } of rawHtml) reserveIdsIn(value, rendering)
  }
  const html: HtmlExtension = {
    enter: {
      null() {
        const known = this.getData('definitions')
        for (const [label, { url, title }] of byLabel)
          known[label] = { destination: url, title: escapeText(title ?? '') }
      },
      nativeBlocks(token) {
        writer.dropsLineEnds = this.getData('slurpAllLineEndings') ?? false
        const written = writer.write(token._blocks ?? [])
        if (written) {
          this.lineEndingIfNeeded()
          this.raw(written)
        }
        this.setData('slurpAllLineEndings', writer.dropsLineEnds)
      },
    },
  }
  return {
    events,
    html,
    writeAll: stretches.length === 1 ? () => writer.write(stretches[0]?.blocks ?? []) : undefined,
    nativeLength: native.reduce((sum, { start, end }) => sum + end - start, 0),
  }
}

/** satteri counts these controls as line ends, and replaces half a character. */
function isMisread(source: string): boolean {
  return /[\v\f]/.test(source) || !source.isWellFormed()
}

/** Native code that runs out of stack ends the process. */
function mayNestTooDeep(source: string): boolean {
  return source
    .split('\n\n')
    .some(
      (part) => part.length > MOST_MARKS && part.split(/[*_~[]/, MOST_MARKS).length === MOST_MARKS,
    )
}

function eventsOf(
  stretches: Stretch[],
  labels: string[],
  rendering: Rendering,
  grammar: Selection['grammar'],
): Event[] | undefined {
  const events: Event[] = []
  let parser: ReturnType<typeof parserOf> | undefined
  for (const { isNative, blocks, start, end, line } of stretches) {
    const point = { line, column: 1, offset: start, _index: 0, _bufferIndex: -1 }
    if (isNative) {
      const token = { type: 'nativeBlocks' as const, start: point, end: point, _blocks: blocks }
      events.push(['enter', token, {} as Event[2]], ['exit', token, {} as Event[2]])
      continue
    }
    parser ??= parserOf(grammar, rendering, labels)
    // It reads one line more, to show that it too starts a new block there.
    const { source } = rendering
    const own = blocksOf(parser, point, source.indexOf('\n', end) + 1 || source.length)
    subtokenize(own)
    const cut = end < source.length ? topLevelAt(own, end) : own.length
    if (cut === undefined) return undefined
    append(events, own.slice(0, cut))
  }
  while (parser && !subtokenize(events));
  return events
}

/** The index of the block that starts at an offset, inside no other. */
function topLevelAt(events: Event[], offset: number): number | undefined {
  let depth = 0
  for (const [at, [kind, token]] of events.entries()) {
    if (depth === 0 && token.start.offset === offset) return at
    depth += kind === 'enter' ? 1 : -1
  }
  return undefined
}

/** Links in both lanes use satteri's definitions, so micromark must have found no others. */
function hasSameDefinitions(
  events: Event[],
  stretches: Stretch[],
  definitions: Definition[],
): boolean {
  const found = events.filter((event) => isEvent(event, 'enter', 'definition'))
  const foreign = stretches.filter(({ isNative }) => !isNative)
  const expected = definitions.filter((one) =>
    foreign.some(({ start, end }) => start <= startOf(one) && endOf(one) <= end),
  )
  return (
    found.length === expected.length &&
    found.every(([, { start, end }], at) => {
      const other = expected[at] as Definition
      return start.line === lineOf(other) && end.line === start.line
    })
  )
}
