import { parse, postprocess, preprocess } from 'micromark'
import type { Event, Extension, FullNormalizedExtension } from 'micromark-util-types'
import type { Rendering } from './rendering.ts'

declare module 'micromark-util-types' {
  interface TokenizeContext {
    /** Set on the tokenizers of running text, as opposed to blocks, URLs and titles. */
    _isProse?: boolean
  }
}

export type Grammar = FullNormalizedExtension

/** CommonMark and the extensions as one table, which any number of parses can share. */
export function grammarOf(extensions: Extension[]): Grammar {
  return parse({ extensions }).constructs
}

export function parseBlocks(grammar: Grammar, rendering: Rendering): Event[] {
  const parser = parse()
  const { text } = parser
  parser.constructs = grammar
  parser.rendering = rendering
  parser.text = (from) => Object.assign(text(from), { _isProse: true })
  return parser.document().write(preprocess()(rendering.source, undefined, true))
}

export function parseEvents(grammar: Grammar, rendering: Rendering): Event[] {
  return postprocess(parseBlocks(grammar, rendering))
}
