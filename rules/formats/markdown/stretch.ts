// Constructs whose extent is found in the source by a pattern, and whose inside is no Markdown.
import { markdownLineEnding } from 'micromark-util-character'
import type {
  CompileContext,
  Construct,
  Effects,
  HtmlExtension,
  State,
  Token,
  TokenizeContext,
  TokenType,
} from 'micromark-util-types'
import { matchHere, nextLineBelongs, take, takeLineEnding } from './constructs.ts'

declare module 'micromark-util-types' {
  interface TokenTypeMap {
    rawText: 'rawText'
  }
}

/** A span of running text. `accepts` may refuse a match. */
export function spanConstruct(
  type: TokenType,
  pattern: RegExp,
  accepts: (match: RegExpExecArray) => boolean = () => true,
): Construct {
  return {
    name: type,
    tokenize(effects, ok, nok) {
      const match = matchHere(pattern, this)
      if (!match || !accepts(match)) return nok
      const onLineEnd = (next: State): State => takeLineEnding(effects, next)
      return takeUpTo(this, effects, type, pattern.lastIndex, { ok, short: nok, onLineEnd })
    },
  }
}

/** A block of one line or more, which may interrupt a paragraph. */
export function blockConstruct(type: TokenType, pattern: RegExp): Construct {
  return {
    name: type,
    concrete: true,
    tokenize(effects, ok, nok) {
      const match = matchHere(pattern, this)
      if (!match) return nok
      if (this.interrupt) return ok
      const short: State = (code) => {
        effects.exit(type)
        return ok(code)
      }
      const onLineEnd = (next: State): State =>
        effects.check(nextLineBelongs, takeLineEnding(effects, next), short)
      return takeUpTo(this, effects, type, pattern.lastIndex, { ok, short, onLineEnd })
    },
  }
}

interface Ways {
  ok: State
  /** Where to go, with the token still open, if the text ends first. */
  short: State
  onLineEnd(next: State): State
}

function takeUpTo(
  context: TokenizeContext,
  effects: Effects,
  type: TokenType,
  end: number,
  { ok, short, onLineEnd }: Ways,
): State {
  const step: State = (code) => {
    const left = end - context.now().offset
    if (left <= 0) {
      effects.exit(type)
      return ok(code)
    }
    if (code === null) return short(code)
    return (markdownLineEnding(code) ? onLineEnd(step) : take(effects, 'rawText', left, step))(code)
  }
  return (code) => {
    effects.enter(type)
    return step(code)
  }
}

/** Handlers that put `write`'s HTML in the place of such a token and all that is inside it. */
export function replacing(
  type: TokenType,
  write: (this: CompileContext, token: Token) => void,
): HtmlExtension {
  function enter(this: CompileContext): undefined {
    this.buffer()
  }
  function exit(this: CompileContext, token: Token): undefined {
    this.resume()
    write.call(this, token)
  }
  return { enter: { [type]: enter }, exit: { [type]: exit } }
}
