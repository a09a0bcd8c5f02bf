import type { Construct } from 'micromark-util-types'
import { codeOf, take } from '../constructs.ts'
import type { Feature } from '../rendering.ts'

const BREAK = / _[ \t]*(?=\n|$)/y

const underscoreBreak: Construct = {
  name: 'underscoreBreak',
  tokenize(effects, ok, nok) {
    BREAK.lastIndex = this.now().offset
    const isBreak = BREAK.test(this.parser.rendering.source)
    return isBreak ? take(effects, 'hardBreakEscape', Infinity, ok) : nok
  },
}

/** A line that ends in a space and `_` ends with a break. */
export const linebreakPlus: Feature = { syntax: { text: { [codeOf(' ')]: underscoreBreak } } }
