import { type Document, isMap, isNode, isScalar, isSeq, visit } from 'yaml'
import { Problem } from '../../engine/index.ts'
import { MOST_YAML_ALIASES } from './limits.ts'
import { linesBefore, type Origin, pasteHint } from './lines.ts'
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
