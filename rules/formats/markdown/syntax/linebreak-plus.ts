import type { Construct } from 'micromark-util-types'
import { codeOf, matchHere, take } from '../constructs.ts'
import type { SyntaxFeature } from '../rendering.ts'

const BREAK = / _[ \t]*(?=\n|$)/y

const underscoreBreak: Construct = {
  name: 'underscoreBreak',
  tokenize(effects, ok, nok) {
    return matchHere(BREAK, this) ? take(effects, 'hardBreakEscape', Infinity, ok) : nok
  },
}

/** A line that ends in a space and `_` ends with a break. */
export const linebreakPlus: SyntaxFeature = { syntax: { text: { [codeOf(' ')]: underscoreBreak } } }
