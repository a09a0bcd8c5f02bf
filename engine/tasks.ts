// Drives the generators that bring nodes up to date. A node has at most one task at a time, and a
// wait that would close a cycle throws `Cycle` instead of hanging. A task that never has to wait
// normally ends within the call that starts it. That is what lets a template read the graph as it
// renders.

import type { Node } from './graph.ts'

/** A computation that yields a promise whenever it has to wait. */
export type Steps<T = void> = Generator<Promise<unknown>, T, unknown>

/** A promise for work that is under way, or `undefined` if it is done. */
export type Wait = Promise<void> | undefined

/** Chains of reads deeper than this continue from a fresh stack. */
const DEEPEST_STACK = 100

interface Task {
  askers: Set<Node>
  done: Wait
}

export class Cycle extends Error {
  readonly keys: string[]

  constructor(keys: string[]) {
    super('a cycle')
    this.keys = keys
  }
}

/** The nodes that are being brought up to date, and which nodes wait for each. */
export class Tasks {
  readonly #running = new Map<Node, Task>()
  #depth = 0

  has(node: Node): boolean {
    return this.#running.has(node)
  }

  start(node: Node, asker: Node | undefined, steps: Steps): Wait {
    const task: Task = { askers: new Set(asker ? [asker] : []), done: undefined }
    this.#running.set(node, task)
    task.done =
      this.#depth < DEEPEST_STACK
        ? this.#drive(node, steps)
        : Promise.resolve().then(() => this.#drive(node, steps))
    // A fatal error reaches the build through the askers, which may not be listening yet.
    task.done?.catch(() => {})
    return task.done
  }

  /** Waits for a running node. Throws `Cycle` if that node is waiting for the asker. */
  join(node: Node, asker: Node | undefined): Wait {
    const task = this.#running.get(node)
    if (asker) {
      const cycle = this.#pathUp(asker, node)
      if (cycle) throw new Cycle(cycle.map((member) => member.key))
      task?.askers.add(asker)
    }
    return task?.done
  }

  #drive(node: Node, steps: Steps): Wait {
    const first = this.#advance(node, () => steps.next())
    return first && this.#finish(node, steps, first)
  }

  async #finish(node: Node, steps: Steps, first: Promise<unknown>): Promise<void> {
    for (let awaited: Promise<unknown> | undefined = first; awaited; ) {
      const resume: () => IteratorResult<Promise<unknown>> = await awaited.then(
        (value) => () => steps.next(value),
        (error) => () => steps.throw(error),
      )
      awaited = this.#advance(node, resume)
    }
  }

  #advance(node: Node, step: () => IteratorResult<Promise<unknown>>): Promise<unknown> | undefined {
    this.#depth++
    try {
      const next = step()
      if (!next.done) return next.value
      this.#running.delete(node)
      return undefined
    } finally {
      this.#depth--
    }
  }

  /** The nodes from `top` down to `bottom`, if one is waiting for the other. */
  #pathUp(bottom: Node, top: Node): Node[] | undefined {
    const cameFrom = new Map<Node, Node | undefined>([[bottom, undefined]])
    for (const node of cameFrom.keys()) {
      if (node === top) {
        const path: Node[] = []
        for (let at: Node | undefined = top; at; at = cameFrom.get(at)) path.push(at)
        return path
      }
      for (const asker of this.#running.get(node)?.askers ?? []) {
        if (!cameFrom.has(asker)) cameFrom.set(asker, node)
      }
    }
    return undefined
  }
}
