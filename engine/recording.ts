import type { Claim } from '../cache/index.ts'
import { type Diagnostic, FailedInput, Problem } from './diagnostic.ts'
import type { Evaluation } from './evaluation.ts'
import type { Field } from './fingerprint.ts'
import { hasFailed, type Node, type Reads } from './graph.ts'
import { Cycle, type Wait } from './tasks.ts'

/** Thrown through a rule that read a node which is not ready. The rule is started again later. */
export const INTERRUPTED = Object.freeze(new Error('this rule will be started again'))

export interface Emission extends Claim {
  bytes: Uint8Array | null
}

/** One attempt at running a rule: all that it read, asked for, emitted and warned of. */
export class Recording {
  readonly evaluation: Evaluation
  readonly node: Node
  readonly reads: Reads = { inOrder: [], needs: [] }
  readonly inputs = new Set<Node>()
  readonly emissions: Emission[] = []
  readonly warnings: Diagnostic[] = []
  /** Work that must end before the attempt does. */
  waits: Promise<unknown>[] = []
  /** Milliseconds of work that went through the pool. */
  offloaded = 0
  isInterrupted = false
  isTransient = false
  isOver = false
  readonly #needed = new Set<Node>()
  readonly #seen = new Set<string | number>()

  constructor(evaluation: Evaluation, node: Node) {
    this.evaluation = evaluation
    this.node = node
  }

  /** Starts to bring a node up to date. */
  start(input: Node): Wait {
    if (this.isOver) throw new Problem('ctx was used after its rule had ended')
    try {
      const wait = this.evaluation.settle(input, this.node)
      if (wait) this.waits.push(wait)
      return wait
    } catch (error) {
      if (!(error instanceof Cycle)) throw error
      // No edge can be stored for this read, so nothing would tell us when the cycle is mended.
      this.isTransient = true
      throw this.#cycleProblem(error.keys)
    }
  }

  interrupt(): never {
    this.isInterrupted = true
    throw INTERRUPTED
  }

  /** The value of a node, with nothing recorded. The caller must `note` what it uses. */
  peek(input: Node): unknown {
    if (this.start(input)) this.interrupt()
    if (!hasFailed(input)) return this.evaluation.graph.valueOf(input)
    this.note(input)
    const { message, ...place } = this.evaluation.graph.valueOf(input) as Diagnostic
    throw new FailedInput(message, place)
  }

  note(input: Node, field?: Field): void {
    const name = field ? `${input.id}${JSON.stringify(field)}` : input.id
    if (this.#seen.has(name) || this.#seen.has(input.id)) return
    this.#seen.add(name)
    this.inputs.add(input)
    const print = this.evaluation.graph.printOf(input, field)
    this.reads.inOrder.push(field ? [input.id, print, field] : [input.id, print])
  }

  noteBatch(inputs: Node[]): void {
    for (const input of inputs) this.inputs.add(input)
    this.reads.inOrder.push([inputs.map(({ id }) => id), inputs.map(({ print }) => print)])
  }

  noteNeed(input: Node): void {
    this.#needed.add(input)
  }

  /** Starts the nodes that were asked for with `need`. */
  startNeeds(): void {
    const needed = [...this.#needed].filter((input) => !this.inputs.has(input))
    this.evaluation.progress.expect(needed.filter((input) => !this.evaluation.isSettled(input)))
    for (const input of needed) {
      this.start(input)
      this.inputs.add(input)
      this.reads.needs.push(input.id)
    }
  }

  #cycleProblem(keys: string[]): Problem {
    // Told from its least member, so that the message does not depend on who came first.
    const first = keys.indexOf([...keys].sort()[0] ?? '')
    const round = [...keys.slice(first), ...keys.slice(0, first + 1)]
    const names = round.map(this.evaluation.host.describe)
    return new Problem(`a cycle of rules: ${names.join(' → ')}`, {
      hint: 'Each of these needs the next. Remove one of the reads.',
    })
  }
}
