import { Problem } from '../../../engine/index.ts'
import { linesBefore } from '../../text/lines.ts'
import { rowOf } from './keys.ts'

export type Syntax = 'yaml' | 'toml' | 'json' | 'lines'

/** Front matter that has been found but not read. */
export interface Block {
  syntax: Syntax
  text: string
  /** The line of the file on which `text` starts. */
  line: number
  /** The offset of the body. */
  end: number
  /** If it cannot be read, it is a sample of code and no fault. */
  mayBeCode?: boolean
}

const OPENING = /^(?:[ \t]*\n)*(---|\+\+\+)[ \t]*([a-z]*)[ \t]*(?:\n|$)/i
const CODE_FENCE = /^(`{3,}|~{3,})[ \t]*(ya?ml|toml|json|)[ \t]*\n/i
const YAML_KEY =
  /^(?:[ \t]*(?:#.*)?\n)*[ \t]*(?:\{\s*)?["']?([^\s"':*>[<|-][^\n"':]*)(?:["'][ \t]*)?:(\s|$)?/
const ANY_KEY = /^[ \t{]*["']?([\w-]+)["']?[ \t]*[:=]/gm
const TITLE_OR_DATE = /^[ \t{]*"?(title|date)"?[ \t]*[:=]/im
const BARE_LINES =
  /^(?:[ \t]*\n)*((?:[A-Za-z][\w-]*(?::\w+)*:.*(?:\n|$)(?:[ \t]+\S.*(?:\n|$))*)+)(?:[ \t]*\n|[ \t]*$)/

/** Finds a page's front matter, in any of its forms. Only prose has the looser ones. */
export function findFrontMatter(text: string, isProse: boolean): Block | undefined {
  const found = fenced(text) ?? jsonObject(text)
  return found ?? (isProse ? (codeBlock(text) ?? unopened(text) ?? bareLines(text)) : undefined)
}

function fenced(text: string): Block | undefined {
  const [opening, fence, language = ''] = OPENING.exec(text) ?? []
  if (opening === undefined) return undefined
  const line = linesBefore(opening.trimEnd()) + 1
  if (/^(js|javascript|coffee(script)?|cson|ts|node)$/i.test(language)) {
    throw new Problem(`front matter in ${language} is never run`, {
      line,
      hint: 'Write it as YAML, or make the page from code in a .page.ts file.',
    })
  }
  const syntax = language ? syntaxOf(language) : fence === '+++' ? 'toml' : 'yaml'
  if (!syntax) return undefined
  const rest = text.slice(opening.length)
  const closing = (fence === '+++' ? /^\+\+\+[ \t]*$\n?/m : /^(-{3,}|\.\.\.)[ \t]*$\n?/m).exec(rest)
  const inner = rest.slice(0, closing?.index)
  const isEmpty = closing && inner.trim() === ''
  if (fence === '---' && !language && !isEmpty && !looksLikeYaml(inner)) return undefined
  if (!closing) {
    const hint = `Add a line with only ${fence} after its last key.`
    throw new Problem('this front matter is never closed', { line, hint })
  }
  return {
    syntax,
    text: inner,
    line: line + 1,
    end: opening.length + closing.index + closing[0].length,
  }
}

/** Tells front matter from a page that opens with a horizontal rule. */
function looksLikeYaml(inner: string): boolean {
  const [, key, space] = YAML_KEY.exec(inner) ?? []
  if (key === undefined) return false
  if (marksFrontMatter(key)) return true
  if (/^[ \t]*\n/.test(inner) || key.trim().includes(' ') || space === undefined) {
    return hasKnownKey(inner.trim().split(/\n[ \t]*\n/, 1)[0] ?? '')
  }
  return true
}

function jsonObject(text: string): Block | undefined {
  const [, blank, key] = /^(\s*)\{\s*"([^"\n]*)"\s*:/.exec(text) ?? []
  if (blank === undefined || key === undefined) return undefined
  const line = linesBefore(blank) + 1
  const close = closingBrace(text)
  const after = /^[ \t]*(\n|$)(-{3,}[ \t]*(\n|$))?/.exec(text.slice(close))
  if (close > 0 && after) {
    return {
      syntax: 'json',
      text: text.slice(blank.length, close),
      line,
      end: close + after[0].length,
    }
  }
  if (!marksFrontMatter(key)) return undefined
  const hint = 'End it with a } that has nothing after it on its line.'
  throw new Problem('this front matter is never closed', { line, hint })
}

/** The offset after the brace that closes the first one, or 0. */
function closingBrace(text: string): number {
  let depth = 0
  for (const { 0: token, index } of text.matchAll(/"(?:[^"\\\n]|\\.)*"|[{}]/g)) {
    if (token === '{') depth++
    else if (token === '}' && --depth === 0) return index + 1
  }
  return 0
}

function codeBlock(text: string): Block | undefined {
  const [opening, fence, language = ''] = CODE_FENCE.exec(text) ?? []
  if (!opening) return undefined
  const rest = text.slice(opening.length)
  const closing = new RegExp(`^${fence}+[ \\t]*$\\n?`, 'm').exec(rest)
  const inner = rest.slice(0, closing?.index)
  const syntax = language ? syntaxOf(language) : guessedSyntax(inner)
  if (!closing || !syntax) return undefined
  // A sample of some other program's settings may have a known key too, but deeper down.
  const top = syntax === 'json' ? inner : inner.split(/^\[/m, 1)[0]?.replace(/^[ \t].*/gm, '')
  if (!(language ? hasKnownKey(top ?? '') : TITLE_OR_DATE.test(top ?? ''))) return undefined
  const end = opening.length + closing.index + closing[0].length
  return { syntax, text: inner, line: 2, end, mayBeCode: !language }
}

function guessedSyntax(text: string): Syntax | undefined {
  if (text.startsWith('{')) return 'json'
  return /^[\w-]+ *=/.test(text) ? 'toml' : isOnlyKeys(text) ? 'yaml' : undefined
}

/** Keys with only a closing fence. An underlined heading looks the same, so it takes a telling key. */
function unopened(text: string): Block | undefined {
  if (!/^[\w-]+ *[:=]/.test(text)) return undefined
  const { 0: closing, index } = /^(?:-{3,}|\+\+\+|)[ \t]*$\n?/m.exec(text) ?? {}
  if (!closing?.trim() || index === undefined) return undefined
  const inner = text.slice(0, index)
  const syntax = guessedSyntax(inner)
  const isSure = /^(title|Title|date|draft) *[:=]/m.test(inner)
  if (!isSure || syntax !== (closing.startsWith('+') ? 'toml' : 'yaml')) return undefined
  return { syntax, text: inner, line: 1, end: index + closing.length }
}

function isOnlyKeys(text: string): boolean {
  return text.split('\n').every((line) => /^([\w:-]+:(\s|$)|- |[\s#]|$)/.test(line))
}

function bareLines(text: string): Block | undefined {
  const [whole, lines = ''] = BARE_LINES.exec(text) ?? []
  if (whole === undefined || !/^title:/im.test(lines)) return undefined
  const line = linesBefore(whole, whole.indexOf(lines)) + 1
  return { syntax: 'lines', text: lines, line, end: whole.length }
}

function hasKnownKey(text: string): boolean {
  return [...text.matchAll(ANY_KEY)].some(([, key = '']) => marksFrontMatter(key))
}

function marksFrontMatter(key: string): boolean {
  const row = rowOf(key)
  return row !== undefined && !row.isCommon
}

function syntaxOf(language: string): Syntax | undefined {
  const name = language.toLowerCase().replace('yml', 'yaml')
  return name === 'yaml' || name === 'toml' || name === 'json' ? name : undefined
}
