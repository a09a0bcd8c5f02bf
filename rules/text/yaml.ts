import {
  type Document,
  isCollection,
  isMap,
  isNode,
  isPair,
  isScalar,
  isSeq,
  visit,
  type YAMLMap,
  type YAMLSeq,
} from 'yaml'
import { Problem } from '../../engine/for-rules.ts'
import { MOST_YAML_ALIASES } from './limits.ts'
import { linesBefore, type Origin, pasteHint } from './lines.ts'
import { closerOf, neverClosed, type Opener } from './unclosed.ts'
import { documentOf } from './yaml-document.ts'

export interface Yaml {
  value: unknown
  /** The line of the deepest key that exists along a path. */
  lineOf(path: (string | number)[]): number
}

/**
 * With `isText`, what is written is kept: `1.10` stays "1.10" anywhere, and under the top-level
 * keys that it accepts, `1984` and `true` are text too.
 */
export function parseYaml(text: string, origin: Origin, isText?: (key: string) => boolean): Yaml {
  const lineAt = (offset: number): number => origin.line + linesBefore(text, offset)
  const document = documentOf(text, origin)
  const [error] = document.errors
  if (error) {
    const opener = pasteHint(text) ? undefined : unclosedIn(document, text, error.pos[0])
    if (opener) throw neverClosed('YAML', text, opener, origin, closingHint(text, opener))
    const offset = Math.min(error.pos[0], text.trimEnd().length)
    throw new Problem(`this is not valid YAML: ${lowerFirst(error.message)}`, {
      file: origin.file,
      line: lineAt(offset),
      hint:
        pasteHint(text) ?? remedy(error.code, text.split('\n').slice(linesBefore(text, offset))),
    })
  }
  if (isText) keepAsTyped(document, isText)
  return {
    value: toValue(document, origin),
    lineOf: (path) => lineAt(offsetOf(document.contents, path)),
  }
}

/** The innermost bracket or quote that is open at a fault, and that its value ends without closing. */
function unclosedIn(document: Document, text: string, fault: number): Opener | undefined {
  let opener: Opener | undefined
  visit(document, {
    Node(_, node) {
      const [offset = 0, end = 0, next = 0] = node.range ?? []
      const mark = text.charAt(offset)
      if (offset > fault || offset === end || !/["'[{]/.test(mark)) return
      if (next < fault && /\S/.test(text.slice(next, fault))) return
      const isOpen = isScalar(node)
        ? !text.slice(offset + 1, end).endsWith(mark) ||
          (end === fault && runsOn(text, offset, end))
        : isCollection(node) && node.flow && !afterItems(node, text).includes(closerOf(mark))
      if (isOpen) opener = { mark, offset }
    },
  })
  return opener
}

/** An open quote may be closed by the one that starts a value on a later line. */
function runsOn(text: string, start: number, end: number): boolean {
  return /\n(?:.*[\s,[])?["']$/.test(text.slice(start, end)) && /\S/.test(text.charAt(end))
}

/** What a list or a mapping in brackets ends with, less its comments. */
function afterItems({ items, range }: YAMLMap | YAMLSeq, text: string): string {
  const last = items.at(-1)
  const node = isPair(last) ? (last.value ?? last.key) : last
  const from = isNode(node) ? node.range?.[1] : range?.[0]
  return text.slice(from, range?.[1]).replace(/#.*/g, '')
}

function closingHint(text: string, { mark, offset }: Opener): string {
  const [rest = ''] = text.slice(offset, offset + 200).split('\n', 1)
  const hint = `End it with ${closerOf(mark)}, and indent any further lines of it.`
  return `${hint} If the ${mark} is part of the text, write ${JSON.stringify(rest.trimEnd())}`
}

function keepAsTyped(document: Document, isText: (key: string) => boolean): void {
  visit(document, {
    Scalar(role, scalar, [, , pair]) {
      const { value, source } = scalar
      if (role === 'key' || source === undefined) return
      const top = (pair as { key?: unknown } | undefined)?.key
      const isAltered = typeof value === 'number' && String(value) !== source
      const isConverted = typeof value === 'number' || typeof value === 'boolean'
      if (isAltered || (isConverted && isScalar(top) && isText(String(top.value)))) {
        scalar.value = source
      }
    },
  })
}

function toValue(document: Document, origin: Origin): unknown {
  try {
    return JSON.parse(JSON.stringify(document.toJS({ maxAliasCount: MOST_YAML_ALIASES }) ?? null))
  } catch (error) {
    const { message } = error as Error
    if (!/Excessive alias|circular|Invalid string length/.test(message)) {
      const hint = 'Put text that starts with * or & in quotes.'
      throw new Problem(`this is not valid YAML: ${lowerFirst(message)}`, { ...origin, hint })
    }
    throw new Problem(`its YAML aliases expand past the limit of ${MOST_YAML_ALIASES} copies`, {
      ...origin,
      hint: 'Remove aliases that repeat other aliases, or that hold themselves.',
    })
  }
}

function offsetOf(start: unknown, path: (string | number)[]): number {
  let [node, offset] = [start, 0]
  for (const step of path) {
    const pair = isMap(node) ? node.items.find(({ key }) => String(key) === step) : undefined
    node = isSeq(node) ? node.items[Number(step)] : pair?.value
    const marker = pair?.key ?? node
    if (isNode(marker)) offset = marker.range?.[0] ?? offset
  }
  return offset
}

function remedy(code: string, [line = '', next = '']: string[]): string {
  if (code === 'DUPLICATE_KEY') return 'Keep one of the two.'
  if (code === 'TAB_AS_INDENT' || /^ *\t/m.test(`${line}\n${next}`))
    return 'Indent with spaces, not tabs.'
  const [, key, value] = /^\s*([\w:-]+?):\s+(.*\S)/.exec(line) ?? []
  if (value && /^[^"'[{]|^(\[.*\]|".*"|'.*')./.test(value)) {
    return `If it is text, put it in quotes: ${key}: ${JSON.stringify(value)}`
  }
  return 'Check the indentation, and that each quote and bracket is closed.'
}

function lowerFirst(message: string): string {
  return message.charAt(0).toLowerCase() + message.slice(1)
}
