import type { Node } from './graph.ts'

export type OnProgress = (done: number, total: number) => void

/** Counts the nodes that are wanted for their outputs, and those of them that are ready. */
export class Progress {
  readonly #report: OnProgress | undefined
  readonly #awaited = new Set<Node>()
  #total = 0

  constructor(report?: OnProgress) {
    this.#report = report
  }

  expect(nodes: Node[]): void {
    if (!this.#report) return
    for (const node of nodes) {
      if (!this.#awaited.has(node)) this.#total++
      this.#awaited.add(node)
    }
  }

  finish(node: Node): void {
    if (this.#awaited.delete(node)) this.report()
  }

  report(): void {
    if (this.#total > 0) this.#report?.(this.#total - this.#awaited.size, this.#total)
  }
}
