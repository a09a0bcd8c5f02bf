import type { Event } from 'micromark-util-types'
import { isEvent, isSpacing, skipSpacing, tagEvents } from '../events.ts'
import type { SyntaxFeature } from '../rendering.ts'

/** Spans in which a line ending is no part of the text. */
const VERBATIM = new Set<string>(['codeText', 'htmlText', 'resource', 'reference', 'footnoteCall'])

/** Each newline in running text is a break. */
export const nl2br: SyntaxFeature = {
  transform(events) {
    const result: Event[] = []
    let verbatimDepth = 0
    let previous = ''
    for (const [index, event] of events.entries()) {
      const [kind, { type }, context] = event
      if (VERBATIM.has(type)) verbatimDepth += kind === 'enter' ? 1 : -1
      const isNewline = kind === 'enter' && type === 'lineEnding' && context._isProse
      if (isNewline && verbatimDepth === 0 && !previous.startsWith('hardBreak')) {
        // The newline before the end tag of a `markdown="span"` element only lays out the HTML.
        const next = events[skipSpacing(events, index, 1)]
        if (!isEvent(next, 'exit', 'markdownSpan')) result.push(...tagEvents('<br />', event))
      }
      if (!isSpacing(event)) previous = type
      result.push(event)
    }
    return result
  },
}
