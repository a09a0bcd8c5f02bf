import { parse, TomlError } from 'smol-toml'
import { Problem } from '../../engine/for-rules.ts'
import { checkDepth } from './limits.ts'
import { type Origin, pasteHint } from './lines.ts'
import { neverClosed, unclosedAt } from './unclosed.ts'
import type { Mapping } from './values.ts'

const BARE_VALUE = /^[ \t]*([\w-]+)[ \t]*=[ \t]*(\d(?:[\w:.+ -]*[\w:.+-])?)[ \t]*(#.*)?$/gm

/** Dates become text. Numbers and dates under the top-level keys that `isText` accepts stay as typed. */
export function parseToml(
  text: string,
  origin: Origin,
  isText?: (key: string) => boolean,
): Mapping {
  // The parser rolls 31 February over into March, and forgets how a number was written.
  const [top = ''] = isText ? text.split(/^[ \t]*\[[^\n,]*\][ \t]*$/m, 1) : []
  try {
    const parsed = parse(text)
    checkDepth(parsed, origin)
    const mapping: Mapping = JSON.parse(JSON.stringify(parsed))
    for (const [, key = '', written] of top.matchAll(BARE_VALUE)) {
      if (Object.hasOwn(mapping, key) && isText?.(key)) mapping[key] = written
    }
    return mapping
  } catch (error) {
    if (!(error instanceof TomlError)) throw error
    const fault = text.split('\n', error.line).join('\n').length
    const opener = pasteHint(text) ? undefined : unclosedAt(text, fault)
    if (opener) throw neverClosed('TOML', text, opener, origin)
    const reason = error.message.split('\n', 1)[0]?.replace(/^Invalid TOML document: /, '')
    throw new Problem(`this is not valid TOML: ${reason}`, {
      file: origin.file,
      line: origin.line + error.line - 1,
      hint: pasteHint(text) ?? 'Write each entry as key = "value", with text in quotes.',
    })
  }
}
