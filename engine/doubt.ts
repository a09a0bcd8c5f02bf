import type { Graph, Node } from './graph.ts'

/** A node with more readers than this is a gate. */
const GATE_READERS = 16

/**
 * Which stored nodes may be out of date.
 *
 * Doubt spreads up the reverse index, but waits at gates: nodes with many readers. A gate is
 * brought up to date first, and its readers are doubted only if it changed. Without gates, any
 * edit would reach every page through the one node that lists them all.
 */
export class Doubt {
  readonly #graph: Graph
  readonly #doubted = new Set<number>()
  readonly #spreadFrom = new Set<number>()
  #gates: Node[] = []
  /** No node up to this height lies behind a gate that is still to be checked. */
  #frontier = Number.POSITIVE_INFINITY

  constructor(graph: Graph) {
    this.#graph = graph
  }

  has(id: number): boolean {
    return this.#doubted.has(id)
  }

  /** Whether doubt has had its chance to reach the node, and so also all that it read. */
  covers(node: Node): boolean {
    return node.retired === 0 && node.height <= this.#frontier
  }

  add(node: Node): void {
    this.#spread([node.id])
  }

  /** Doubts all the readers of a node that changed. */
  addReadersOf(node: Node): void {
    this.#doubted.add(node.id)
    if (this.#spreadFrom.has(node.id)) return
    this.#spreadFrom.add(node.id)
    this.#spread(this.#graph.store.nodes.readers(node.id))
  }

  /** The lowest gates, none of which can depend on another gate. Empty when all are checked. */
  nextGates(): Node[] {
    const lowest = this.#gates.reduce((low, gate) => Math.min(low, gate.height), Infinity)
    const next = this.#gates.filter((gate) => gate.height === lowest)
    this.#gates = this.#gates.filter((gate) => gate.height !== lowest)
    this.#frontier = lowest
    return next
  }

  #spread(ids: number[]): void {
    for (let id = ids.pop(); id !== undefined; id = ids.pop()) {
      if (this.#doubted.has(id)) continue
      this.#doubted.add(id)
      const readers = this.#graph.store.nodes.readers(id, GATE_READERS + 1)
      const gate = readers.length > GATE_READERS && this.#graph.byId(id)
      if (gate) this.#gates.push(gate)
      else {
        this.#spreadFrom.add(id)
        ids.push(...readers)
      }
    }
  }
}
