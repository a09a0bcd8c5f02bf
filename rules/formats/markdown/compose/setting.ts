import { Passage } from './passage.ts'

const CONTAINER_PREFIX = /^(?:[ \t>]|(?:[-+*:]|\d{1,9}[.)])(?=[ \t]))*/
/** No prefix is as long as this, and a very long line is not searched again for each call on it. */
const LONGEST_PREFIX = 1000

/** How a stretch of a passage stands on its lines. */
export class Setting {
  /** What a further line must start with to stay in the same quotes and list items. */
  readonly #prefix: string
  readonly #passage: Passage
  readonly #start: number
  readonly #startsLine: boolean
  readonly #endsLine: boolean

  constructor(passage: Passage, start: number, end: number) {
    const { text } = passage
    const near = text.slice(Math.max(0, start - LONGEST_PREFIX), start)
    const before = near.slice(near.lastIndexOf('\n') + 1)
    const written = CONTAINER_PREFIX.exec(before)?.[0] ?? ''
    this.#prefix = written.replace(/[^\s>]/g, ' ')
    this.#passage = passage
    this.#start = start
    this.#startsLine = written === before
    this.#endsLine = /^[^\S\n]*(\n|$)/.test(text.slice(end, end + LONGEST_PREFIX))
  }

  text(text: string): Passage {
    return Passage.at(this.#passage.spotAt(this.#start), text)
  }

  /** In its place, where it may go on with the line. */
  inline(part: Passage): Passage {
    return part.continued(this.#prefix)
  }

  /** In its place, on lines of its own. */
  block(parts: Passage[]): Passage {
    const lineBreak = (isThere: boolean): Passage => this.text(isThere ? '' : '\n')
    const block = Passage.ofLines(parts)
    return this.inline(
      Passage.join([lineBreak(this.#startsLine), block, lineBreak(this.#endsLine)]),
    )
  }

  /** Text from inside the stretch, as it would be outside its quotes and list items. */
  unprefixed(inner: Passage): Passage {
    const pattern = this.#prefix.replace(/[ \t]/g, '[ \\t]?').replaceAll('>', '>?')
    return inner.map((text) => text.replace(new RegExp(`\n${pattern}`, 'g'), '\n'))
  }
}
