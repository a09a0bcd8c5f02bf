import type { Event } from 'micromark-util-types'
import { highlighted } from '../code/highlight.ts'
import { isEvent, tagEvents } from '../events.ts'
import { escapeText } from '../html-text.ts'
import { textEvents } from '../prose.ts'
import type { SyntaxFeature } from '../rendering.ts'

const NAMED = /^(`+) ?(?:#!|:::)([a-z][\w#.+-]*)\s+(.+?) ?\1$/is

/** `#!python print()` in a code span. */
export const inlineCode: SyntaxFeature = {
  transform(events) {
    const result: Event[] = []
    let [images, start] = [0, 0]
    for (const event of events) {
      const [kind, token, context] = event
      if (token.type === 'image') images += kind === 'enter' ? 1 : -1
      if (isEvent(event, 'enter', 'codeText')) start = result.length
      const isSpanEnd = kind === 'exit' && token.type === 'codeText'
      const [, , language, written = ''] =
        (isSpanEnd && NAMED.exec(context.sliceSerialize(token))) || []
      result.push(event)
      if (!language) continue
      const code = written.replaceAll('\n', ' ')
      const coloured = highlighted(code, language) ?? escapeText(code)
      const html = `<code class="language-${language}">${coloured}</code>`
      result.splice(
        start,
        Infinity,
        ...(images > 0 ? textEvents(code, event) : tagEvents(html, event)),
      )
    }
    return result
  },
}
