// One pass that brings the graph up to date. A rule runs only if its node is new, if its last
// result was distrusted, or if `verify` finds a read that no longer holds. A node gets at most one
// new result in a pass, and none once the pass has ended or been stopped. A node's height is kept
// above those of its inputs, so that gates can be checked from the bottom up.

import { Flag } from '../cache/index.ts'
import { type Run, runRule } from './attempt.ts'
import { type Cause, describeChange, firstDifference } from './cause.ts'
import { UNTRUSTED } from './disk/stamp.ts'
import { Doubt, type DoubtOptions } from './doubt.ts'
import { FAILURE_MARK } from './fingerprint.ts'
import {
  type Graph,
  hasFailed,
  inputsOf,
  type Node,
  type NodeResult,
  type Trace,
  UNBORN,
} from './graph.ts'
import { isLeaf, observe, type World } from './leaves.ts'
import type { Pacer } from './pacer.ts'
import type { Pool } from './pool.ts'
import { type OnProgress, Progress, Timer } from './progress.ts'
import { INTERRUPTED } from './recording.ts'
import { type Rule, splitKey } from './rule.ts'
import { Rewiring } from './sweep.ts'
import { type Steps, Tasks, type Wait } from './tasks.ts'
import { verify } from './verify.ts'

/** What an evaluation needs from the build around it. */
export interface Host {
  pool: Pool
  pacer: Pacer
  rule(name: string): Rule | Promise<Rule>
  describe(key: string): string
  /** The number that this build takes if it has work to do. */
  build: number
  /** The reason to record when a node runs for the first time. */
  reason: 'first' | 'clean' | 'new'
  /** Called between stored results, when it is safe to commit. */
  checkpoint(): void
  onProgress?: OnProgress
}

export interface NodeRun {
  key: string
  label?: string
  time: number
}

let evaluations = 0

export class Evaluation {
  readonly graph: Graph
  readonly world: World
  readonly host: Host
  readonly doubt: Doubt
  readonly rewiring = new Rewiring()
  readonly timer = new Timer()
  readonly progress: Progress
  readonly runs: NodeRun[] = []
  /** Set while some rule's code is being loaded. */
  loading: Promise<void> | undefined
  readonly #serial = ++evaluations
  readonly #tasks = new Tasks()
  readonly #causes = new Map<Node, Cause>()
  #held: { file: string; bytes: Buffer } | undefined
  #hasEnded = false

  constructor(graph: Graph, world: World, host: Host, doubt: DoubtOptions) {
    this.graph = graph
    this.world = world
    this.host = host
    this.doubt = new Doubt(graph, doubt)
    this.progress = new Progress(host.onProgress)
  }

  /** After this, nothing more is stored. */
  get isOver(): boolean {
    return this.#hasEnded || this.host.pacer.isStopped
  }

  /** Checks the gates from the bottom up, and then the root from the top down. */
  async complete(root: Node): Promise<void> {
    const settleAll = async (): Promise<void> => {
      for (let gates = this.doubt.nextGates(); gates.length > 0; gates = this.doubt.nextGates()) {
        await Promise.all(gates.map((gate) => this.settle(gate)))
      }
      await this.settle(root)
    }
    try {
      await this.host.pacer.untilStopped(settleAll())
    } catch (error) {
      if (error !== INTERRUPTED) throw error
    } finally {
      this.#hasEnded = true
    }
  }

  /** Runs another rule in place of the root's. What it asks for is stored, but its own result is not. */
  async standIn(root: Node, rule: Rule): Promise<Run> {
    const node = { ...root }
    let run: Run | undefined
    const steps = function* (evaluation: Evaluation): Steps {
      run = yield* runRule(evaluation, node, rule)
    }
    try {
      await this.#tasks.start(node, undefined, steps(this))
      return run as Run
    } finally {
      this.#hasEnded = true
    }
  }

  /** Brings a node up to date. It returns a promise only if that takes waiting. */
  settle(node: Node, asker?: Node): Wait {
    if (node.settledIn === this.#serial) return undefined
    if (this.isOver) throw INTERRUPTED
    if (this.#tasks.has(node)) return this.#tasks.join(node, asker)
    if (isLeaf(node.key)) {
      // The live leaves have all been compared with the world already.
      if (node.retired !== 0) this.observe(node)
    } else if (this.doubt.has(node.id) || !this.doubt.covers(node)) {
      return this.#tasks.start(node, asker, this.#update(node, asker))
    }
    this.#markSettled(node)
    return undefined
  }

  isSettled(node: Node | undefined): boolean {
    return node?.settledIn === this.#serial
  }

  hasChanged(node: Node): boolean {
    return node.changedIn === this.#serial
  }

  /** A node's value from before this build, unless it is gone or other code made it. */
  storedValue(node: Node): unknown {
    if (node.retired !== 0 || hasFailed(node) || this.hasChanged(node)) return undefined
    const code = this.graph.nodeFor('@code', splitKey(node.key)[0])
    const [[, madeBy] = []] = this.graph.readsOf(node).inOrder
    return madeBy === code.print ? this.graph.valueOf(node) : undefined
  }

  /** Compares a leaf with the world. */
  observe(leaf: Node): void {
    const [kind, arg] = splitKey(leaf.key)
    const { value, stamp, changedAt, problem, bytes } = observe(kind, arg, this.world)
    const error = problem?.diagnostic
    const result: NodeResult = {
      value,
      error,
      height: 0,
      flags: stamp ? 0 : Flag.probe,
      diagnostics: error && { warnings: [], errors: [error] },
    }
    if (leaf.retired !== 0) this.rewiring.add(leaf, new Set(), new Set())
    if (leaf.retired !== 0 || !this.graph.holds(leaf, result)) {
      this.#save(leaf, result, { reason: 'changed', changes: [] })
    }
    if (stamp) this.graph.store.nodes.saveStamp(leaf.id, leaf.key, stamp)
    if (stamp === UNTRUSTED && changedAt) this.graph.recentChanges.set(leaf.id, changedAt)
    else this.graph.recentChanges.delete(leaf.id)
    if (bytes) this.#held = { file: arg, bytes }
    this.#markSettled(leaf)
  }

  /** The bytes of the file that was last hashed, if it is this one. They are handed out once. */
  heldBytes(file: string): Buffer | undefined {
    const held = this.#held
    this.#held = undefined
    return held?.file === file ? held.bytes : undefined
  }

  *#update(node: Node, asker: Node | undefined): Steps {
    const oldInputs = (): Set<number> => inputsOf(this.graph.readsOf(node))
    let cause: Cause = { reason: 'retry', changes: [] }
    if (node.retired === UNBORN) {
      cause = {
        reason: this.host.reason,
        changes: (asker && this.#causes.get(asker)?.changes) ?? [],
      }
    } else if (!(node.flags & Flag.transient)) {
      const verdict = yield* verify(this, node)
      if (this.isOver) throw INTERRUPTED
      if ('height' in verdict) return this.#keep(node, verdict.height)
      cause = { reason: 'changed', changes: verdict.changes }
    }

    this.#causes.set(node, cause)
    const loading = this.host.rule(splitKey(node.key)[0])
    const rule = (loading instanceof Promise ? yield this.#whileLoading(loading) : loading) as Rule
    const run = yield* runRule(this, node, rule)
    this.#causes.delete(node)
    if (this.isOver) throw INTERRUPTED

    const newInputs = new Set([...run.inputs].map(({ id }) => id))
    this.rewiring.add(node, node.retired === 0 ? oldInputs() : new Set(), newInputs)
    this.#replaceClaims(node, run, cause)
    const ran = { build: this.host.build, time: Math.round(run.time * 100) / 100 }
    this.#save(node, run, { ...cause, ran })
    this.runs.push({ key: node.key, label: run.label, time: run.time })
    this.#markSettled(node)
    this.host.checkpoint()
  }

  #whileLoading(rule: Promise<Rule>): Promise<Rule> {
    // `loading` ends one turn after the load, so the rules that waited can first start the next
    // load.
    this.loading ??= new Promise<void>((resolve) => {
      const end = (): void => {
        this.loading = undefined
        resolve()
      }
      void Promise.allSettled([rule]).then(() => setImmediate(end))
    })
    return rule
  }

  /** Keeps a stored result whose reads all still hold. */
  #keep(node: Node, height: number): void {
    const { store } = this.graph
    const wasLive = node.retired === 0
    if (!wasLive) {
      this.rewiring.add(node, new Set(), inputsOf(this.graph.readsOf(node)))
      const cause = JSON.stringify(this.graph.traceOf(node))
      for (const path of store.claims.pathsOf(node.id)) store.claims.markPending(path, cause)
    }
    if (wasLive && height > node.height) this.doubt.addReadersOf(node)
    if (!wasLive || height > node.height) store.nodes.keep(node.id, height)
    node.retired = 0
    node.height = height
    this.#markSettled(node)
  }

  #save(node: Node, result: NodeResult, cause: Trace): void {
    const { print, height, retired } = node
    this.graph.save(node, result, (old) => {
      if (!old) return cause
      const isFailure = hasFailed(node) || print.startsWith(FAILURE_MARK)
      const own = isFailure
        ? describeChange(node.key, [], print, node.print)
        : firstDifference(node.key, old.value, this.graph.valueOf(node))
      return { ...cause, own }
    })
    if (node.print !== print) node.changedIn = this.#serial
    // Readers must stay higher than their inputs, so a greater height puts them in doubt too.
    if (retired === 0 && (node.print !== print || node.height > height)) {
      this.doubt.addReadersOf(node)
    }
  }

  #replaceClaims(node: Node, { emissions }: Run, cause: Cause): void {
    const { claims } = this.graph.store
    const oldPaths = node.retired === UNBORN ? [] : claims.pathsOf(node.id)
    if (oldPaths.length > 0) claims.remove(node.id)
    for (const emission of emissions) {
      claims.add(node.id, emission, emission.bytes)
      if (emission.bytes) this.graph.fresh.add(emission.hash, emission.bytes)
    }
    for (const path of [...oldPaths, ...emissions.map(({ path }) => path)]) {
      claims.markPending(path, JSON.stringify(cause))
    }
  }

  #markSettled(node: Node): void {
    node.settledIn = this.#serial
    this.progress.finish(node)
  }
}
