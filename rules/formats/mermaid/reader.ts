// Every character of a diagram passes through a Reader, and what no pattern takes is refused.
import { linesBefore } from '../../text/lines.ts'

/** Why a diagram cannot be drawn. Its line is counted from the diagram's first. */
export class Refusal extends Error {
  readonly line: number

  constructor(reason: string, line: number) {
    super(reason)
    this.line = line
  }
}

/** The pattern of a whole statement, and what to do with its groups. One that did not match is ''. */
export type StatementRule = [pattern: string, read: (...groups: string[]) => unknown]

export const re: typeof String.raw = String.raw

/** A character of a name, in any script. */
export const LETTER: string = re`[\p{L}\p{M}\p{N}\p{So}_\u200c\u200d\u00b7\u30fb]`
export const DIRECTION = '(TB|TD|BT|LR|RL)'
/** Text after a colon. A semicolon ends it only where what follows looks like a statement. */
export const TEXT: string = re` ?:(?!::)(.*?)(?=$|(?<![#&]\w+);(?:$|.*(?:--|\.\.|:)))`

const END = re` ?(?:;|%%.*|$)`
const FRONT_MATTER = /^\s*--- *(\n.*?)\n *--- *(?=\n|$)/s
/** A directive holds settings for Mermaid's own script. */
const COMMENT = /^%%\{(?:(?!%%\{)[\s\S])*?\}%%|^%%.*/gm

const compiled = new Map<string, RegExp>()

export class Reader {
  /** The line of the statement that is being read. */
  line = 1
  ignoresCase = true
  title = ''
  /** What `accTitle` and `accDescr` say, for those who cannot see the picture. */
  readonly description: string[] = []
  /** With single spaces and none at the ends of lines, which keeps the patterns short and fast. */
  readonly #text: string
  #at = 0
  #start = 0

  constructor(written: string) {
    const [head = '', settings = ''] = FRONT_MATTER.exec(written) ?? []
    this.title = unquoted(/^title:(.*)/m.exec(settings)?.[1]?.trim() ?? '', `"'`)
    this.#text = (lineEndsOf(head) + written.slice(head.length))
      .replace(/[^\S\n]+/g, ' ')
      .replace(/^ | $/gm, '')
      .replace(COMMENT, lineEndsOf)
  }

  /** Moves past a match at the present place, and gives its groups. */
  take(pattern: string): string[] | undefined {
    const flags = this.ignoresCase ? 'imuy' : 'muy'
    const sticky = compiled.get(flags + pattern) ?? new RegExp(pattern, flags)
    compiled.set(flags + pattern, sticky)
    sticky.lastIndex = this.#at
    const match = sticky.exec(this.#text)
    if (match) this.#at = sticky.lastIndex
    return match?.slice(1).map((group) => group ?? '')
  }

  /** Moves to the next statement, if there is one. */
  next(): boolean {
    this.take(re`(?:[\s;]|%%.*)*`)
    this.line += linesBefore(this.#text.slice(this.#start, this.#at))
    this.#start = this.#at
    return this.#at < this.#text.length
  }

  /** Reads one statement by the first rule that takes all of it. */
  follow(rules: StatementRule[], end: string = END): boolean {
    for (const [pattern, read] of rules) {
      const groups = this.take(`(?:${pattern})${end}`)
      if (!groups) continue
      read(...groups)
      return true
    }
    return false
  }

  /** Reads to the end. `otherwise` reads a statement that no rule takes, piece by piece. */
  all(rules: StatementRule[], otherwise?: () => void): void {
    const describe = (text: string): unknown => this.description.push(text.trim())
    const every: StatementRule[] = [
      ['acc(?:Title|Descr) ?:(.*)', describe],
      [re`accDescr ?\{([^}]*)\}`, describe],
      ...rules,
    ]
    while (this.next()) {
      if (this.follow(every)) continue
      if (!otherwise) this.refuse()
      otherwise()
      if (!this.take(END)) this.refuse()
    }
  }

  /** Reads the statements between a `{` that has been taken and its `}`. */
  block(rules: StatementRule[]): void {
    const { line } = this
    while (this.next()) {
      if (this.take(re`\}`)) return
      if (!this.follow(rules, '')) this.refuse()
    }
    throw new Refusal('nothing closes this "{"', line)
  }

  refuse(reason?: string): never {
    const [statement = ''] = /.{0,60}/u.exec(this.#text.slice(this.#start)) ?? []
    throw new Refusal(reason ?? `"${statement}" is not understood`, this.line)
  }
}

export function unquoted(text: string, quotes = '"'): string {
  const isQuoted = text.length > 1 && quotes.includes(text.charAt(0)) && text.at(-1) === text[0]
  return isQuoted ? text.slice(1, -1) : text
}

function lineEndsOf(text: string): string {
  return text.replace(/[^\n]/g, '')
}
