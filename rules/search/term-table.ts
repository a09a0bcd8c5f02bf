const FIRST_SLOTS = 8192

/**
 * Numbers terms in the order that they are first met. A `Map` would do, but it needs a string for
 * each look-up, and an index looks up every word of the site. This looks at a stretch of a text.
 */
export class TermTable {
  /** By number. */
  readonly terms: string[] = []
  /** A term's number plus one, at the place that its hash gives or the next free one. */
  #slots = new Int32Array(FIRST_SLOTS)

  numberOf(text: string, start: number, end: number): number {
    const slot = this.#slotOf(text, start, end)
    const known = this.#slots[slot] as number
    if (known > 0) return known - 1
    const count = this.terms.push(text.slice(start, end))
    this.#slots[slot] = count
    if (count * 2 > this.#slots.length) this.#grow()
    return count - 1
  }

  #slotOf(text: string, start: number, end: number): number {
    const slots = this.#slots
    let hash = 0
    for (let at = start; at < end; at++) hash = Math.imul(hash ^ text.charCodeAt(at), 0x9e3779b1)
    for (let probe = hash >>> 10; ; probe++) {
      const slot = probe & (slots.length - 1)
      const known = slots[slot] as number
      if (known === 0 || isAt(this.terms[known - 1] as string, text, start, end)) return slot
    }
  }

  #grow(): void {
    this.#slots = new Int32Array(this.#slots.length * 4)
    let count = 0
    for (const term of this.terms) this.#slots[this.#slotOf(term, 0, term.length)] = ++count
  }
}

function isAt(term: string, text: string, start: number, end: number): boolean {
  if (term.length !== end - start) return false
  for (let at = start; at < end; at++)
    if (text.charCodeAt(at) !== term.charCodeAt(at - start)) return false
  return true
}
