import matter from 'gray-matter'
import { Problem } from '../../engine/index.ts'
import { checkDepth, checkSize } from '../limits.ts'
import { parseJson } from '../text/json.ts'
import type { Origin } from '../text/lines.ts'
import { parseSimpleYaml } from '../text/simple-yaml.ts'
import { parseToml } from '../text/toml.ts'
import { isMapping, type Mapping, shown } from '../text/values.ts'
import type { Block, Syntax } from './fences.ts'
import { isTextKey, rowOf } from './keys.ts'

/** No text holds this, so gray-matter cannot close the block anywhere but where it was closed. */
const FENCE = '\0\0\0'

let yaml: typeof import('../text/yaml.ts') | undefined

class NeedsYaml extends Error {}

/** Reads a block. It waits only the first time that one needs the full YAML parser. */
export function readFrontMatter(block: Block, file: string): Mapping | Promise<Mapping> {
  const origin = { file, line: block.line }
  checkSize('front matter', block.text.length, origin)
  try {
    const { data } = matter(`${FENCE}\n${block.text}\n${FENCE}\n`, {
      delimiters: FENCE,
      language: block.syntax,
      engines: engines(origin),
    })
    checkDepth(data, origin)
    if (isMapping(data)) return data
    const hint = 'Write each entry as key: value.'
    throw new Problem(`front matter must be keys and values, not ${shown(data)}`, {
      ...origin,
      hint,
    })
  } catch (error) {
    if (!(error instanceof NeedsYaml)) throw error
    return import('../text/yaml.ts').then((loaded) => {
      yaml = loaded
      return readFrontMatter(block, file)
    })
  }
}

/** gray-matter's own engines change what was written, and one of them runs code. */
function engines(origin: Origin): Record<Syntax | 'javascript', (text: string) => object> {
  const fullYaml = (text: string): object => {
    if (!yaml) throw new NeedsYaml()
    return (yaml.parseYaml(text, origin, isTextKey).value ?? {}) as object
  }
  // Each text starts with the line end of its fence.
  return {
    yaml: (text) => parseSimpleYaml(text, isTextKey) ?? fullYaml(text.slice(1)),
    toml: (text) => parseToml(text.slice(1), origin, isTextKey),
    json(text) {
      parseJson(text.slice(1), origin)
      // JSON is YAML, and that parser remembers how each number was written.
      return fullYaml(text.slice(1).replaceAll('\t', ' '))
    },
    lines: parseLines,
    javascript() {
      throw new Problem('front matter in JavaScript is never run', origin)
    },
  }
}

/** `Key: value` lines. An indented line continues a text, or adds to a list. */
function parseLines(text: string): Mapping {
  const entries = text.trim().split(/\n(?![ \t])/)
  return Object.fromEntries(
    entries.map((entry) => {
      const [, key = '', rest = ''] =
        /^((?:og|twitter|article):[\w:]+(?=:)|[^:]+):(.*)/s.exec(entry) ?? []
      const lines = rest
        .split('\n')
        .map((line) => line.trim())
        .filter(Boolean)
      const isList = lines.length > 1 && rowOf(key)?.type === 'list'
      const value = isList ? lines.flatMap((line) => line.split(/\s*,\s*/)) : lines.join(' ')
      return [key.toLowerCase(), value]
    }),
  )
}
