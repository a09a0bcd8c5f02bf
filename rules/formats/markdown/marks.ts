export interface FoundMark<Value> {
  /** The offset in the HTML that is left when the marks are taken out. */
  at: number
  value: Value
}

/**
 * Placeholders in HTML that is still being written, for what is known only once all of it is.
 * A mark starts with NUL, which Markdown replaces in its input, so an author cannot forge one.
 */
export class Marks<Value> {
  readonly #prefix: string
  readonly #values: Value[] = []

  /** `kind` is a word that no other set of marks uses. */
  constructor(kind: string) {
    this.#prefix = `\0${kind}:`
  }

  get isEmpty(): boolean {
    return this.#values.length === 0
  }

  add(value: Value): string {
    return `${this.#prefix}${this.#values.push(value) - 1};`
  }

  /** Replaces each mark, in order. `at` is where the replacement starts in the result. */
  fill(html: string, replacement: (value: Value, at: number) => string): string {
    if (this.isEmpty) return html
    const [first = '', ...pieces] = html.split(this.#prefix)
    let filled = first
    for (const piece of pieces) {
      const end = piece.indexOf(';')
      const value = this.#values[Number(piece.slice(0, end))] as Value
      filled += replacement(value, filled.length) + piece.slice(end + 1)
    }
    return filled
  }

  extract(marked: string): { html: string; found: FoundMark<Value>[] } {
    const found: FoundMark<Value>[] = []
    const html = this.fill(marked, (value, at) => {
      found.push({ at, value })
      return ''
    })
    return { html, found }
  }
}

export function withoutMarks(html: string): string {
  return html.replace(/\0[^;]*;/g, '')
}
