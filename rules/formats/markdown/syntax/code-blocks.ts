import type { Event } from 'micromark-util-types'
import { codeHtml } from '../code/block.ts'
import { tokenEvents } from '../events.ts'
import type { Chosen } from '../features.ts'
import type { SyntaxFeature, WrittenCode } from '../rendering.ts'

declare module 'micromark-util-types' {
  interface TokenTypeMap {
    codeBlock: 'codeBlock'
  }
  interface Token {
    _code?: Omit<WrittenCode, 'text'>
  }
}

const UNESCAPES: Record<string, string> = { '&amp;': '&', '&lt;': '<', '&gt;': '>', '&quot;': '"' }

/** Hands each block of code that micromark has read to `codeHtml`. */
export function codeBlocks(chosen: Chosen): SyntaxFeature {
  return {
    transform(events) {
      const result: Event[] = []
      let exit: Event | undefined
      for (const event of events) {
        const { type, start } = event[1]
        const isCode = type === 'codeFenced' || type === 'codeIndented'
        if (isCode && event[0] === 'enter') {
          const [opening = ''] = event[2].sliceSerialize(event[1]).split('\n', 1)
          const _code = { opening, isFenced: type === 'codeFenced', line: start.line }
          const wrapper = tokenEvents('codeBlock', event, { _code })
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
            const text = plain
              .slice(plain.indexOf('>', '<pre>'.length) + 1, plain.lastIndexOf('</code></pre>'))
              .replace(/&\w+;/g, (entity) => UNESCAPES[entity] as string)
            this.tag(codeHtml({ ...(token._code as WrittenCode), text }, chosen, rendering))
            if (plain.endsWith('\n')) this.lineEndingIfNeeded()
          },
        },
      },
    }),
  }
}
