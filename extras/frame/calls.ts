import { FUNCTIONS } from './functions.ts'
import {
  anyOf,
  COMMENT_OR_SCRIPT,
  type Fail,
  type FramePiece,
  type FunctionCall,
  lineBreaksIn,
  VARIABLE,
} from './pieces.ts'

interface ReadCall {
  call: FunctionCall
  end: number
  lastLine: number
}

const NAMES = Object.keys(FUNCTIONS).join('|')
const OPENING = new RegExp(`%(?<callee>${NAMES})\\(`)
/** A backslash that keeps what follows from being a variable or a function. */
export const ESCAPE = new RegExp(`\\\\(?<escaped>\\$\\{|%(?:explode|${NAMES})(?=\\())`)

/**
 * Swaps each call for a variable that stands in for it. Its arguments are text, so neither
 * shorthand nor a `<script>` in them may be taken for markup.
 */
export function liftCalls(
  markup: string,
  firstLine: number,
  fail: Fail,
): { text: string; calls: Map<string, ReadCall> } {
  const tokens = anyOf(COMMENT_OR_SCRIPT, ESCAPE, OPENING)
  const calls = new Map<string, ReadCall>()
  let [text, from, line] = ['', 0, firstLine]
  for (let token = tokens.exec(markup); token; token = tokens.exec(markup)) {
    const callee = token.groups?.callee
    if (!callee) continue
    const before = markup.slice(from, token.index)
    const read = readCall(callee, markup, tokens.lastIndex, line + lineBreaksIn(before), fail)
    const standIn = `\0${calls.size}`
    calls.set(standIn, read)
    text += `${before}\${${standIn}}`
    line = read.lastLine
    from = tokens.lastIndex = read.end
  }
  return { text: text + markup.slice(from), calls }
}

function readCall(callee: string, text: string, start: number, line: number, fail: Fail): ReadCall {
  const tokens = anyOf(ESCAPE, OPENING, VARIABLE, /\\(?<mark>[(),])|[^\\$%(),]+|./)
  let part: FramePiece[] = []
  const call: FunctionCall = { callee, parts: [part], line }
  let [lastLine, brackets] = [line, 0]
  tokens.lastIndex = start
  for (let match = tokens.exec(text); match; match = tokens.exec(text)) {
    const { 0: token, groups = {} } = match
    const { escaped, mark, name, brace, index } = groups
    if (token === ')' && brackets === 0) return { call, end: tokens.lastIndex, lastLine }
    if (token === ',' && brackets === 0) {
      part = []
      call.parts.push(part)
    } else if (groups.callee) {
      const inner = readCall(groups.callee, text, tokens.lastIndex, lastLine, fail)
      part.push(inner.call)
      tokens.lastIndex = inner.end
      lastLine = inner.lastLine
    } else if (name !== undefined) {
      if (!brace) neverClosed(fail, lastLine)
      part.push({ name: name.trim(), index, line: lastLine })
    } else {
      if (token === '(') brackets++
      if (token === ')') brackets--
      part.push(escaped ?? mark ?? token)
      lastLine += lineBreaksIn(token)
    }
  }
  return fail(`this %${callee} is never closed`, 'End it with ), and write a lone "(" as \\(', line)
}

export function neverClosed(fail: Fail, line: number): never {
  return fail('this variable is never closed', 'End it with }, or put \\ before the $.', line)
}
