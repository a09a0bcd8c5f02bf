import { factorySpace } from 'micromark-factory-space'
import type { Construct, TokenizeContext, TokenType } from 'micromark-util-types'
import { isBlank, restOfLine } from './constructs.ts'

declare module 'micromark-util-types' {
  interface TokenTypeMap {
    /** What opens a container of the dialect, on its first line. */
    containerPrefix: 'containerPrefix'
    /** What continues it, on the other lines. */
    containerIndent: 'containerIndent'
  }
  interface ParseContext {
    /** The latest line that ended an admonition or a tab by its indent. */
    outdentedLine?: number
  }
}

const INDENT = 4

interface IndentRules {
  /** The least indent that continues the container. */
  least?(context: TokenizeContext): number
  /** How many columns are taken at most, if not four. */
  most?(context: TokenizeContext): number
  /** Called on the first line that does not continue it. */
  onOutdent?(context: TokenizeContext): void
}

/** The parts of a container construct whose body is the blank and indented lines below it. */
export function indentedBody(
  type: TokenType,
  { least, most, onOutdent }: IndentRules = {},
): Pick<Construct, 'continuation' | 'exit'> {
  return {
    continuation: {
      tokenize(effects, ok, nok) {
        const needed = isBlank(restOfLine(this)) ? 0 : (least?.(this) ?? INDENT)
        const eventCount = this.events.length
        return factorySpace(
          effects,
          (code) => {
            const indent = this.events[eventCount]?.[1]
            const width = indent ? this.sliceSerialize(indent, true).length : 0
            if (width >= needed) return ok(code)
            onOutdent?.(this)
            return nok(code)
          },
          'containerIndent',
          (most?.(this) ?? INDENT) + 1,
        )
      },
    },
    exit(effects) {
      effects.exit(type)
    },
  }
}

/** An indented body with no lazy lines. It needs `outdentedLine` among the flow constructs. */
export function outdentable(type: TokenType): Pick<Construct, 'continuation' | 'exit'> {
  return indentedBody(type, {
    onOutdent(context) {
      context.parser.outdentedLine = context.now().line
    },
  })
}

/** Interrupts a paragraph, so that a line with no indent is not drawn into the body above it. */
export const outdentedLine: Construct = {
  tokenize(_, ok, nok) {
    return this.interrupt && this.parser.outdentedLine === this.now().line ? ok : nok
  },
}
