import type { Mapping } from './values.ts'

const PAIR = /^([A-Za-z][\w-]{0,99}):(?: +(.*[^ ])? *)?$/
const ITEM = /^( *)- +(.*[^ ])? *$/
const QUOTED = /^"([^"\\]*)"$|^'([^']*)'$/
const PLAIN = /^[\p{L}\p{N}/](?:[^#:]|:(?=[^ ])|(?<! )#)*$/u
/** Words and numerals that YAML might take for something else than text. */
const SPECIAL = /^(null|true|false|[\d.]+(e[+-]?\d+)?|0[xo][\da-f]+)$/i

/**
 * Reads the flat YAML that most front matter is, some fifty times faster than a full parser. It
 * gives what `parseYaml` would, or `undefined` at the first thing that it is not sure of.
 */
export function parseSimpleYaml(
  text: string,
  isText: (key: string) => boolean,
): Mapping | undefined {
  if (/[^\n -~\xa1-\u2027\u202a-\ufefe]/.test(text)) return undefined
  const mapping: Mapping = {}
  let open: { key: string; indent?: string } | undefined
  for (const line of text.split('\n')) {
    if (line === '') continue
    const [, key, written] = PAIR.exec(line) ?? []
    if (key !== undefined) {
      if (key in mapping || SPECIAL.test(key)) return undefined
      open = written ? undefined : { key }
      mapping[key] = written ? flowValue(written, isText(key)) : null
      if (mapping[key] === undefined) return undefined
      continue
    }
    const [, indent, item = ''] = ITEM.exec(line) ?? []
    if (!open || indent === undefined || indent !== (open.indent ?? indent)) return undefined
    const value = scalar(item, isText(open.key))
    if (value === undefined) return undefined
    open.indent = indent
    mapping[open.key] ??= []
    ;(mapping[open.key] as unknown[]).push(value)
  }
  return mapping
}

function flowValue(written: string, isText: boolean): unknown {
  const inner = /^\[([^[\]{}:#]*)\]$/.exec(written)?.[1]
  if (inner === undefined) return scalar(written, isText)
  if (inner.trim() === '') return []
  const items = inner.split(',').map((item) => scalar(item.replace(/^ +|(?<! ) +$/g, ''), isText))
  return items.includes(undefined) ? undefined : items
}

function scalar(written: string, isText: boolean): unknown {
  const quoted = QUOTED.exec(written)
  if (quoted) return quoted[1] ?? quoted[2]
  if (!PLAIN.test(written)) return undefined
  if (!SPECIAL.test(written)) return written
  if (!/^(true|false|0|[1-9]\d{0,14})$/.test(written)) return undefined
  return isText ? written : JSON.parse(written)
}
