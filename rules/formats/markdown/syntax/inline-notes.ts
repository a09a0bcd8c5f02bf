import { footnote } from 'micromark-extension-footnote'
import type { Construct, Token, TokenizeContext } from 'micromark-util-types'
import { codeOf } from '../constructs.ts'
import { checkNesting } from '../limits.ts'
import type { SyntaxFeature } from '../rendering.ts'

declare module 'micromark-util-types' {
  interface TokenizeContext {
    /** The offset of each `^[` that is still open. */
    _noteStarts?: number[]
  }
}

// The package's two constructs know nothing of other brackets: alone, they would end `^[a [b] c]`
// at the first `]`. These wrappers give each `]` to whichever bracket opened last.

const { text } = footnote({ inlineNotes: true }) as { text: Record<number, unknown> }
const start = text[codeOf('^')] as Construct
const end = text[codeOf(']')] as Construct

const noteStart: Construct = {
  ...start,
  tokenize(effects, ok, nok) {
    const { offset, line } = this.now()
    return start.tokenize.call(
      this,
      effects,
      (code) => {
        if (code === codeOf(']')) return nok(code)
        this._noteStarts ??= []
        checkNesting(this._noteStarts.push(offset), line, this)
        return ok(code)
      },
      nok,
    )
  },
}

const noteEnd: Construct = {
  ...end,
  add: 'before',
  tokenize(effects, ok, nok) {
    const opened = this._noteStarts?.at(-1)
    if (opened === undefined || (openLabel(this)?.start.offset ?? -1) > opened) return nok
    this._noteStarts?.pop()
    return end.tokenize.call(this, effects, ok, nok)
  },
}

function openLabel(context: TokenizeContext): Token | undefined {
  return context._labelStarts?.findLast((token) => !token._balanced)
}

/** `^[a note]`. The `footnotes` feature writes them. */
export const inlineNotes: SyntaxFeature = {
  syntax: { text: { [codeOf('^')]: noteStart, [codeOf(']')]: noteEnd } },
}
