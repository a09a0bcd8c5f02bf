import { factorySpace } from 'micromark-factory-space'
import { markdownLineEnding } from 'micromark-util-character'
import { normalizeIdentifier } from 'micromark-util-normalize-identifier'
import type { Construct, Extension, State, TokenizeContext } from 'micromark-util-types'
import { codeOf, matchHere, restOfLine, take, takeLineEnding } from '../constructs.ts'
import { indentedBody } from '../containers.ts'

declare module 'micromark-util-types' {
  interface TokenTypeMap {
    footnoteDefinition: 'footnoteDefinition'
    footnoteCall: 'footnoteCall'
    footnoteCallText: 'footnoteCallText'
  }
  interface Token {
    _noteLabel?: string
  }
  interface ParseContext {
    noteLabels?: Set<string>
  }
  interface ContainerState {
    /** The line on which a note's text may start with no indent, after a bare label. */
    unindentedLine?: number
  }
}

/** `[^label]` and `[^label]: text`. GFM allows no white space in a label. */
export function footnoteSyntax(allowsSpaces: boolean): Extension {
  const character = allowsSpaces ? /\\[^\n]|[^[\]\\]/ : /\\\S|[^[\]\\\s]/
  const label = `\\[\\^((?:${character.source}){1,999})\\]`
  const noteCall = call(new RegExp(label, 'y'))
  return {
    document: { [codeOf('[')]: definition(new RegExp(`^${label}:`)) },
    text: { [codeOf('[')]: noteCall, [codeOf('!')]: exclamationBefore(noteCall) },
  }
}

function definition(opening: RegExp): Construct {
  return {
    name: 'footnoteDefinition',
    tokenize(effects, ok, nok) {
      const line = restOfLine(this)
      const [prefix, label] = opening.exec(line) ?? []
      if (!prefix || !label?.trim()) return nok
      this.parser.noteLabels ??= new Set()
      this.parser.noteLabels.add(normalizeIdentifier(label))
      if (this.containerState && line.trimEnd() === prefix) {
        this.containerState.unindentedLine = this.now().line + 1
      }
      effects.enter('footnoteDefinition', { _container: true, _noteLabel: label })
      return take(
        effects,
        'containerPrefix',
        prefix.length,
        factorySpace(effects, ok, 'whitespace'),
      )
    },
    ...indentedBody('footnoteDefinition', {
      least: (context) =>
        context.containerState?.unindentedLine === context.now().line &&
        !/^\s*(\[\^|#)/.test(restOfLine(context))
          ? 0
          : 4,
    }),
  }
}

function call(pattern: RegExp): Construct {
  return {
    name: 'footnoteCall',
    tokenize(effects, ok, nok) {
      if (!matchHere(pattern, this)) return nok
      const end = pattern.lastIndex
      const token = effects.enter('footnoteCall')
      // A label may be wrapped over lines, whose prefixes in the source are no part of it.
      const nextPiece: State = (code) => {
        const left = end - this.now().offset
        if (left > 0) {
          if (code === null) return nok(code)
          return markdownLineEnding(code)
            ? takeLineEnding(effects, nextPiece)(code)
            : take(effects, 'footnoteCallText', left, nextPiece)(code)
        }
        effects.exit('footnoteCall')
        const label = this.sliceSerialize(token).slice(2, -1)
        token._noteLabel = label
        if (this.parser.noteLabels?.has(normalizeIdentifier(label))) return ok(code)
        const mayBeLink = code === codeOf('(') || code === codeOf('[')
        if (!mayBeLink || this.parser.rendering.source.startsWith('[^', end)) {
          warnUndefined(this, label, token.start.line)
        }
        return nok(code)
      }
      return nextPiece
    },
  }
}

function warnUndefined({ parser }: TokenizeContext, label: string, line: number): void {
  const shown = label.trim().replace(/\s+/g, ' ')
  if (!shown) return
  parser.rendering.warn(
    line,
    `the footnote [^${shown}] is not defined`,
    `Add a line "[^${shown}]: …", or write \\[ if this is no footnote.`,
  )
}

/** In `Wow![^1]`, the `![` starts no image. */
function exclamationBefore(noteCall: Construct): Construct {
  return {
    name: 'exclamationBeforeFootnote',
    tokenize(effects, ok, nok) {
      return take(effects, 'data', 1, effects.check(noteCall, ok, nok))
    },
  }
}
