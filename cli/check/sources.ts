import type { Inspector, Place } from '../../engine/index.ts'
import { splitKey } from '../../engine/rule.ts'
import { withoutStage } from '../../rules/pages/stage.ts'
import { linesBefore } from '../../rules/text/lines.ts'
import { textOf } from '../source-text.ts'
import type { Fault } from './finding.ts'

/** Far enough to reach the file behind a partial, or behind a summary in a list. */
const DEEPEST = 4
const TEXT = /\.(md|markdown|html?|hbs|ya?ml|json|toml|s?css|sass|[cm]?[jt]sx?)$/i
const FENCED_CODE = /^([ >]*)(`{3,}|~{3,})[^`\n]*\n.*?^[ >]*\2[`~]* *$/gms

/** Finds where in the sources a fault of an output was written, through what its rule read. */
export class Sources {
  readonly #inspector: Inspector
  readonly #root: string
  readonly #inputs = new Map<string, string[]>()
  readonly #texts = new Map<string, string>()

  constructor(inspector: Inspector, root: string) {
    this.#inspector = inspector
    this.#root = root
  }

  /** The file that an output is a copy of. */
  originalOf(output: string): string | undefined {
    const [step, arg] = splitKey(this.#inspector.owner(output)?.key ?? ':')
    return step === 'copy' ? JSON.parse(arg)[0] : undefined
  }

  /** The file that a page was made from. */
  pageOf(output: string): string | undefined {
    const [step, arg] = splitKey(this.#inspector.owner(output)?.key ?? ':')
    const id = step === 'list' ? arg.slice(arg.indexOf('/') + 1) : arg
    return this.#inspector.has(`@file:${id}`) ? id : undefined
  }

  find(output: string, { clue, after = 0 }: Fault): Place | undefined {
    if (!clue) return undefined
    for (const file of this.#filesBehind(output)) {
      const text = this.#textOf(file)
      const matches = [...text.matchAll(new RegExp(clue, `${clue.flags}g`))]
      const match = matches[after] ?? matches.at(-1)
      if (match) return { file, line: linesBefore(text, match.index) + 1 }
    }
    return undefined
  }

  /** Its own source, and then the nearest first. */
  *#filesBehind(output: string): Generator<string> {
    const own = this.pageOf(output)
    if (own) yield own
    const depths = new Map([[this.#inspector.owner(output)?.key ?? '', 0]])
    for (const [key, depth] of depths) {
      const [step, arg] = splitKey(key)
      if (step === '@file' && TEXT.test(arg)) yield arg
      // A node with no argument is about the whole site, and would lead to every file.
      const isOpen = depth === 0 || step === 'settings' || withoutStage(arg) !== ''
      if (depth === DEEPEST || !isOpen) continue
      for (const input of this.#inputsOf(key)) if (!depths.has(input)) depths.set(input, depth + 1)
    }
  }

  #inputsOf(key: string): string[] {
    const keys = this.#inputs.get(key) ?? this.#inspector.inputs(key).map((input) => input.key)
    this.#inputs.set(key, keys)
    return keys
  }

  /** Without its examples of code, which are no links or headings. */
  #textOf(file: string): string {
    const text =
      this.#texts.get(file) ??
      textOf(this.#root, file).replace(FENCED_CODE, (code) => code.replace(/[^\n]/g, ''))
    this.#texts.set(file, text)
    return text
  }
}
