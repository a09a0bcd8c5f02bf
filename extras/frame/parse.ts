import { Problem } from 'sitegraph'
import { ESCAPE, liftCalls, neverClosed } from './calls.ts'
import { lineAt } from './header.ts'
import {
  anyOf,
  COMMENT_OR_SCRIPT,
  type Explode,
  type Fail,
  type FramePiece,
  lineBreaksIn,
  VARIABLE,
} from './pieces.ts'
import { expandShorthand } from './shorthand.ts'

/** The frame, or an `%explode` that is open, with how many plain brackets are open in it. */
type Level = Omit<Explode, 'list'> & { brackets: number }

const TOKEN = anyOf(
  COMMENT_OR_SCRIPT,
  ESCAPE,
  /\\(?<at>@)(?=load|import)/,
  VARIABLE,
  /,\s*(?:\$\{)?(?<list>[^\s,(){}<>\\\0]+)\}?\s*\)/,
  /%explode\(|\\?[(),]|<\/?style\b/,
  /(?<![^\n])[ \t]*(?<late>@(?:load|import))[ \t]*:/,
)

const LINK_START = /(\s(href|src|srcset|poster|action)\s*=\s*|\burl\()["']?$/i

/** Takes apart the markup that follows a frame's header. */
export function parseMarkup(source: string, start: number, file: string): FramePiece[] {
  const markup = source.slice(start).trimStart()
  let line = lineAt(source, source.length - markup.length)
  const fail: Fail = (message, hint, at = line) => {
    throw new Problem(message, { file, line: at, hint })
  }
  const lifted = liftCalls(markup.trimEnd(), line, fail)
  const text = expandShorthand(lifted.text)
  let level: Level = { body: [], line, brackets: 0 }
  const outer: Level[] = []
  let [from, isInStyle] = [0, false]

  for (const { 0: token, index: offset, groups = {} } of text.matchAll(TOKEN)) {
    const before = text.slice(from, offset)
    level.body.push(before)
    line += lineBreaksIn(before)
    from = offset + token.length
    const { escaped, at, name, brace, index, list, late } = groups
    const read = name && lifted.calls.get(name)
    if (late) fail(`this ${late} stands below markup`, 'Move it to the top of the file.')
    if (read) {
      level.body.push({ ...read.call, isInStyle }, index ?? '')
      line += read.lastLine - read.call.line
    } else if (name !== undefined) {
      if (!brace) neverClosed(fail, line)
      const opensLink = LINK_START.test(text.slice(Math.max(0, offset - 20), offset))
      level.body.push({ name: name.trim(), index, line, isInStyle, opensLink })
    } else if (/^%/.test(token)) {
      outer.push(level)
      level = { body: [], line, brackets: 0 }
    } else if (list && level.brackets === 0 && outer.length > 0) {
      const explode = { list, line, body: level.body, comma: level.comma }
      level = outer.pop() ?? level
      level.body.push(explode)
    } else {
      if (token === '(') level.brackets++
      else if ((token === ')' || list) && level.brackets > 0) level.brackets--
      else if (token === ',' && level.brackets === 0) level.comma ??= level.body.length
      else if (/^<\/?style$/i.test(token)) isInStyle = token[1] !== '/'
      level.body.push(escaped ?? at ?? token)
    }
    line += lineBreaksIn(token)
  }
  if (outer.length > 0) {
    const hint = 'Write it like %explode(<li>…</li>, nav::links), and a lone "(" as &lpar;'
    fail('this %explode is never closed', hint, level.line)
  }
  return [...level.body, text.slice(from)]
}
