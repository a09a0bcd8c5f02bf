import { isDeepStrictEqual } from 'node:util'
import { stringify as asToml } from 'smol-toml'
import { isMap, parseDocument, stringify } from 'yaml'
import { Problem } from '../engine/for-rules.ts'
import { findFrontMatter, type MatterBlock } from '../rules/sources/front-matter/fences.ts'
import { isTextKey } from '../rules/sources/front-matter/keys.ts'
import { readFrontMatter } from '../rules/sources/front-matter/read.ts'
import { parseToml } from '../rules/text/toml.ts'
import { foldKey, type Mapping } from '../rules/text/values.ts'

const UNFOLDED = { lineWidth: 0 }

/** A page on its way over. Its front matter stays as it was typed, but for the keys that are set. */
export class Page {
  /** From the old site's root. */
  readonly from: string
  /** From the new site's content. */
  name: string
  body: string
  data: Mapping = {}
  /** The output that the old generator made of it, if it made one. */
  address: string | undefined
  /** Outputs that are to send their readers here. */
  aliases: string[] = []
  #head = ''
  #block: MatterBlock | undefined
  #original: Mapping = {}

  constructor(from: string, name: string, body = '') {
    this.from = from
    this.name = name
    this.body = body
  }

  get file(): string {
    return `content/${this.name}`
  }

  /** As it was typed. */
  get frontMatter(): string {
    return this.#block?.text ?? ''
  }

  /** Takes the front matter off the body. Some that cannot be read stays there, for the build to report. */
  async parse(): Promise<this> {
    try {
      const block = findFrontMatter(this.body, false)
      if (!block) return this
      this.#original = await readFrontMatter(block, this.from)
      this.data = { ...this.#original }
      this.#block = block
      this.#head = this.body.slice(0, block.end)
      this.body = this.body.slice(block.end)
    } catch (error) {
      if (!(error instanceof Problem)) throw error
      this.#head = this.body
      this.body = ''
    }
    return this
  }

  /** A key, in any case. */
  get(key: string): unknown {
    return this.data[this.#spelling(key)]
  }

  /** `undefined` removes it. */
  set(key: string, value: unknown): void {
    if (value === undefined) delete this.data[this.#spelling(key)]
    else this.data[this.#spelling(key)] = value
  }

  take(key: string): unknown {
    const value = this.get(key)
    this.set(key, undefined)
    return value
  }

  toString(): string {
    if (this.#head && !this.#block) return this.#head
    const keys = new Set([...Object.keys(this.#original), ...Object.keys(this.data)])
    const changed = [...keys].filter(
      (key) => !isDeepStrictEqual(this.data[key], this.#original[key]),
    )
    if (changed.length === 0) return (this.#head || guardFor(this.body)) + this.body
    return (this.#asToml(changed) ?? this.#asYaml(changed)) + this.body
  }

  #spelling(key: string): string {
    return Object.keys(this.data).find((one) => foldKey(one) === foldKey(key)) ?? key
  }

  #asYaml(changed: string[]): string {
    if (Object.keys(this.data).length === 0) return '---\n---\n'
    const document = parseDocument(this.#block?.syntax === 'yaml' ? this.#block.text : '')
    if (!isMap(document.contents) || document.errors.length > 0)
      return `---\n${stringify(this.data, UNFOLDED)}---\n`
    for (const key of changed) {
      if (key in this.data) document.set(key, document.createNode(this.data[key]))
      else document.delete(key)
    }
    return `---\n${document.toString({ ...UNFOLDED, flowCollectionPadding: false })}---\n`
  }

  /** Only where each key that changes stands on one line. */
  #asToml(changed: string[]): string | undefined {
    if (this.#block?.syntax !== 'toml') return undefined
    const lines = this.#block.text.split('\n')
    const table = lines.findIndex((line) => /^\s*\[[\w[]/.test(line))
    const [top, rest] = [lines.slice(0, table), lines.slice(table)]
    const added = changed
      .filter((key) => key in this.data)
      .map((key) => asToml({ [key]: this.data[key] }).trim())
    const kept = top.filter((line) => !changed.includes(line.split('=', 1)[0]?.trim() ?? ''))
    const text = [...added, ...kept, ...rest].join('\n')
    try {
      const again = parseToml(text, { file: this.from, line: 1 }, isTextKey)
      return isDeepStrictEqual(again, this.data) ? `+++\n${text}+++\n` : undefined
    } catch {
      return undefined
    }
  }
}

/** Empty front matter, if the text would otherwise be taken to open with some. */
function guardFor(body: string): string {
  try {
    return findFrontMatter(body, true) ? '---\n---\n' : ''
  } catch {
    return '---\n---\n'
  }
}
