import { codeOf, lineConstruct } from '../constructs.ts'
import type { SyntaxFeature } from '../rendering.ts'

declare module 'micromark-util-types' {
  interface TokenTypeMap {
    percentComment: 'percentComment'
  }
}

const MAX_INDENT = 2

/**
 * A line that starts with `%` is dropped. It must leave no trace, not even between the rows of a
 * table, so a parse of the blocks finds these lines, and the real parse never sees them.
 */
export const percentComments: SyntaxFeature = {
  prepare(rendering, parseBlocks) {
    const lines = rendering.source.split('\n')
    const comments = new Set<number>()
    const comment = lineConstruct('percentComment', (_, context) => {
      const { line } = context.now()
      const last = context.events.at(-1)?.[1]
      const indent = last?.type === 'linePrefix' ? context.sliceSerialize(last, true).length : 0
      // In `- % text` the line is also a list item.
      if (indent > MAX_INDENT || !/^[ \t>]*%/.test(lines[line - 1] ?? '')) return false
      comments.add(line)
      return true
    })
    parseBlocks({ flow: { [codeOf('%')]: comment } })
    const kept = lines.map((_, index) => index + 1).filter((line) => !comments.has(line))
    rendering.source = kept.map((line) => lines[line - 1]).join('\n')
    rendering.authorLines = kept
  },
}
