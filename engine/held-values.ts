import type { Node } from './graph.ts'

/** Past this many characters of values in memory, they are let go and read again on demand. */
const BUDGET = 16_000_000
const SMALL = 1000
/** A value this large is one that many nodes share, and is slow to read again. */
const SHARED = 64_000

/** Keeps the values that are in memory within a budget. */
export class HeldValues {
  #ordinary = new Set<Node>()
  readonly #shared = new Set<Node>()
  #characters = 0

  add(node: Node, characters: number): void {
    if (characters < SMALL) return
    if (this.#characters > BUDGET) this.#release(node)
    ;(characters < SHARED ? this.#ordinary : this.#shared).add(node)
    this.#characters += characters
  }

  delete(node: Node): void {
    this.#ordinary.delete(node)
    this.#shared.delete(node)
  }

  /** A shared value stays for as long as it is read between one release and the next. */
  #release(except: Node): void {
    for (const node of this.#shared) {
      if (!node.wasRead && this.#shared.delete(node)) this.#ordinary.add(node)
      node.wasRead = false
    }
    for (const node of this.#ordinary) {
      if (node !== except) node.json = node.value = node.fieldPrints = undefined
    }
    this.#ordinary = new Set()
    this.#characters = 0
  }
}
