import type { Construct, State } from 'micromark-util-types'
import { markerLine, nextLineBelongs, restOfLine, takeLineEnding } from '../constructs.ts'
import { NUMBERED_PLACE, PLACE } from '../contents.ts'
import type { SyntaxFeature } from '../rendering.ts'

declare module 'micromark-util-types' {
  interface TokenTypeMap {
    tocMarker: 'tocMarker'
  }
  interface Token {
    _isNumbered?: boolean
  }
}

/** At a line ending: succeeds if the next line makes a heading of this one. */
const underline: Construct = {
  partial: true,
  tokenize(effects, ok, nok) {
    const below: State = (code) => (/^ {0,3}(-+|=+)[ \t]*$/.test(restOfLine(this)) ? ok : nok)(code)
    return effects.check(nextLineBelongs, takeLineEnding(effects, below), nok)
  },
}

/** The line that places the table of contents. */
export function tocMarker(marker: string): SyntaxFeature {
  return {
    syntax: markerLine('tocMarker', marker, underline),
    writer: (rendering) => ({
      html: {
        exit: {
          tocMarker(token) {
            rendering.placesToc = true
            this.lineEndingIfNeeded()
            this.tag(token._isNumbered ? NUMBERED_PLACE : PLACE)
          },
        },
      },
    }),
  }
}
