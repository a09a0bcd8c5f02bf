import { Problem } from 'sitegraph'
import { lineAt } from './header.ts'
import { expandShorthand } from './shorthand.ts'

/** A variable, or with `body` an `%explode` of it. */
export interface Use {
  name: string
  line: number
  isInStyle?: boolean
  body?: Piece[]
}

export type Piece = string | Use

const TOKEN = new RegExp(
  [
    /<!--.*?(?:-->|$)|(?<=>)(?<=<script\b[^<>]*>).+?(?=<\/script|$)/,
    /\\(?<escaped>\$\{|%explode\(|@(?=load|import))/,
    /\$\{(?<name>[^{}\n]*)(?<brace>\})?/,
    /%explode\(|[()]|<\/?style\b/,
    /,\s*(?:\$\{)?(?<list>[^\s,(){}<>]+)\}?\s*\)/,
    /(?<![^\n])[ \t]*(?<late>@(?:load|import))[ \t]*:/,
  ]
    .map(({ source }) => source)
    .join('|'),
  'gis',
)

/** Takes apart the markup that follows a frame's header. */
export function parseMarkup(source: string, start: number, file: string): Piece[] {
  const markup = source.slice(start).trimStart()
  const text = expandShorthand(markup.trimEnd())
  let line = lineAt(source, source.length - markup.length)
  const fail = (message: string, hint: string, at = line): never => {
    throw new Problem(message, { file, line: at, hint })
  }
  // The frame, then each %explode that is open, with how many plain brackets are open in it.
  let level = { body: [] as Piece[], line, brackets: 0 }
  const outer: (typeof level)[] = []
  let [from, isInStyle] = [0, false]

  for (const { 0: token, index, groups = {} } of text.matchAll(TOKEN)) {
    const before = text.slice(from, index)
    level.body.push(before)
    line += lineAt(before, before.length) - 1
    from = index + token.length
    const { escaped, name, brace, list, late } = groups
    if (late) fail(`this ${late} stands below markup`, 'Move it to the top of the file.')
    if (name !== undefined) {
      if (!brace) fail('this variable is never closed', 'End it with }, or put \\ before the $.')
      level.body.push({ name: name.trim(), line, isInStyle })
    } else if (/^%/.test(token)) {
      outer.push(level)
      level = { body: [], line, brackets: 0 }
    } else if (list && level.brackets === 0 && outer.length > 0) {
      const use = { name: list, line, body: level.body }
      level = outer.pop() ?? level
      level.body.push(use)
    } else {
      if (token === '(') level.brackets++
      else if ((token === ')' || list) && level.brackets > 0) level.brackets--
      else if (/^<\/?style$/i.test(token)) isInStyle = token[1] !== '/'
      level.body.push(escaped ?? token)
    }
    line += lineAt(token, token.length) - 1
  }
  if (outer.length > 0) {
    const hint = 'Write it like %explode(<li>…</li>, nav::links), and a lone "(" as &lpar;'
    fail('this %explode is never closed', hint, level.line)
  }
  return [...level.body, text.slice(from)]
}
