import matter from 'gray-matter'
import { Problem } from '../../engine/index.ts'
import type { Block, Syntax } from '../formats/front-matter/fences.ts'
import { isTextKey, rowOf } from '../formats/front-matter/keys.ts'
import { parseJson } from '../text/json.ts'
import { checkDepth, checkSize } from '../text/limits.ts'
import type { Origin } from '../text/lines.ts'
import { parseSimpleYaml } from '../text/simple-yaml.ts'
import { parseToml } from '../text/toml.ts'
import { isMapping, type Mapping, shown } from '../text/values.ts'

/** No text holds this, so gray-matter cannot close the block anywhere but where it was closed. */
const FENCE = '\0\0\0'

/**
 * gray-matter's search for comments takes the square of a run of blank lines. So it is shown a text
 * whose long runs are broken up, and the engines read the block itself.
 */
const BEFORE_LONG_BLANK = /\n(?=\s{80})/g

let yaml: typeof import('../text/yaml.ts') | undefined

class NeedsYaml extends Error {}

/** Reads a block. It waits only the first time that one needs the full YAML parser. */
export function readFrontMatter(block: Block, file: string): Mapping | Promise<Mapping> {
  const origin = { file, line: block.line }
  checkSize('front matter', block.text.length, origin)
  try {
    const { data } = matter(`${FENCE}\n${block.text.replace(BEFORE_LONG_BLANK, '.')}\n${FENCE}\n`, {
      delimiters: FENCE,
      language: block.syntax,
      engines: engines(block.text, origin),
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
function engines(text: string, origin: Origin): Record<Syntax | 'javascript', () => object> {
  const fullYaml = (written: string): object => {
    if (!yaml) throw new NeedsYaml()
    return (yaml.parseYaml(written, origin, isTextKey).value ?? {}) as object
  }
  return {
    yaml: () => parseSimpleYaml(text, isTextKey) ?? fullYaml(text),
    toml: () => parseToml(text, origin, isTextKey),
    json() {
      parseJson(text, origin)
      // JSON is YAML, and that parser remembers how each number was written.
      return fullYaml(text.replaceAll('\t', ' '))
    },
    lines: () => parseLines(text),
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
      const value = isList
        ? lines
            .join()
            .split(',')
            .map((item) => item.trim())
        : lines.join(' ')
      return [key.toLowerCase(), value]
    }),
  )
}
