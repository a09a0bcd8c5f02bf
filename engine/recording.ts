// Records one attempt at running a rule: all that it read, asked for, emitted and warned of. Reads
// keep their order, which is the order that `verify` checks them in. An input is up to date before
// its print is recorded. If it is not ready, the attempt is interrupted.

import type { Claim } from '../cache/index.ts'
import { type Diagnostic, FailedInput, Problem } from './diagnostic.ts'
import type { Evaluation } from './evaluation.ts'
import type { Field } from './fingerprint.ts'
import { hasFailed, type Node, type Reads } from './graph.ts'
import { Cycle, type Steps, type Wait } from './tasks.ts'

/** Thrown through a rule that read a node which is not ready. The rule is started again later. */
export const INTERRUPTED = Object.freeze(new Error('this rule will be started again'))

export interface Emission extends Claim {
  bytes: Uint8Array | null
}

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
  /** The error of a load that the rule was stopped to wait for. */
  failedLoad: { error: unknown } | undefined
  origin: string | undefined
  label: string | undefined
  isInterrupted = false
  isTransient = false
  isOver = false
  readonly #needed = new Set<Node>()
  #postponed: Node[] = []
  /** The parts of each node that have been noted, or `true` for the whole. */
  readonly #seen = new Map<Node, FieldSet | true>()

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

  /** Starts many nodes, and stops the rule unless all are ready. */
  startAll(inputs: Node[]): void {
    let isReady = true
    for (const [at, input] of inputs.entries()) {
      if (this.evaluation.host.pacer.isDue && !this.evaluation.isSettled(input)) {
        this.#postponed = inputs.slice(at)
        this.interrupt()
      }
      if (!this.start(input)) continue
      isReady = false
      // The rest would only wait for the same code. Once it is there, most end without waiting.
      if (this.evaluation.loading) break
    }
    if (!isReady) this.interrupt()
  }

  /** Starts the nodes that `startAll` put off in order to give the event loop a turn. */
  *startPostponed(): Steps {
    for (const input of this.#postponed) {
      yield* this.evaluation.host.pacer.breathe()
      this.start(input)
    }
  }

  interrupt(): never {
    this.isInterrupted = true
    throw INTERRUPTED
  }

  /** A part of a node's value, with nothing recorded. The caller must `note` what it uses. */
  peek(input: Node, field?: Field): unknown {
    if (this.start(input)) this.interrupt()
    const { graph } = this.evaluation
    if (!hasFailed(input)) return field ? graph.partOf(input, field) : graph.valueOf(input)
    this.note(input)
    const { message, ...place } = graph.valueOf(input) as Diagnostic
    throw new FailedInput(message, place)
  }

  read<Value>(input: Node, field?: Field): Value {
    const part = this.peek(input, field)
    if (this.#isNew(input, field)) {
      const print = field ? this.evaluation.graph.printOfPart(input, field, part) : input.print
      this.reads.inOrder.push(field ? [input.id, print, field] : [input.id, print])
    }
    return part as Value
  }

  note(input: Node, field?: Field): void {
    if (!this.#isNew(input, field)) return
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

  /** Starts the nodes that were asked for with `need`, no faster than they can be finished. */
  *startNeeds(): Steps {
    const { evaluation } = this
    const needed = [...this.#needed].filter((input) => !this.inputs.has(input))
    evaluation.progress.expect(needed.filter((input) => !evaluation.isSettled(input)))
    for (const input of needed) {
      if (evaluation.host.pacer.isDue) yield* evaluation.host.pacer.breathe()
      const congestion = this.start(input) && (evaluation.loading ?? evaluation.host.pool.backlog())
      this.inputs.add(input)
      this.reads.needs.push(input.id)
      if (congestion) yield congestion
    }
  }

  /** Whether this is the first read of that part. */
  #isNew(input: Node, field?: Field): boolean {
    const seen = this.#seen.get(input)
    if (seen === true) return false
    if (seen && field) return seen.add(field)
    this.#seen.set(input, field ? new FieldSet(field) : true)
    this.inputs.add(input)
    return true
  }

  #cycleProblem(keys: string[]): Problem {
    // Start the cycle at its smallest key, so that the message does not depend on which ran first.
    const first = keys.indexOf([...keys].sort()[0] ?? '')
    const round = [...keys.slice(first), ...keys.slice(0, first + 1)]
    const names = round.map(this.evaluation.host.describe)
    return new Problem(`a cycle of rules: ${names.join(' → ')}`, {
      hint: 'Each of these needs the next. Remove one of the reads.',
    })
  }
}

/** Up to this many fields, a linear search is quicker than making a string key for each. */
const FEW = 32

/** The parts of one node's value that a rule has read so far. */
export class FieldSet {
  readonly #few: Field[]
  #many: Set<string> | undefined

  constructor(first: Field) {
    this.#few = [first]
  }

  /** Says whether the field is new. */
  add(field: Field): boolean {
    for (const known of this.#few) if (isSame(known, field)) return false
    if (this.#few.length < FEW) return this.#few.push(field) > 0
    this.#many ??= new Set()
    return this.#many.size < this.#many.add(JSON.stringify(field)).size
  }
}

function isSame(a: Field, b: Field): boolean {
  let at = a.length
  if (at !== b.length) return false
  while (at > 0 && a[at - 1] === b[at - 1]) at--
  return at === 0
}
