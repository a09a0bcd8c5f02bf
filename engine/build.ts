import type { State, Store } from '../cache/index.ts'
import { type Diagnostics, Problem, tidy } from './diagnostic.ts'
import { Evaluation, type Host, type RuleRun } from './evaluation.ts'
import { Graph, hasFailed, type Node } from './graph.ts'
import type { World } from './leaves.ts'
import { type Destination, Publication, type Published } from './publish.ts'
import { scanLeaves } from './scan.ts'
import { sweep } from './sweep.ts'
import { milliseconds } from './timer.ts'

export interface BuildRequest<Value = unknown> {
  /** The rule whose node, with all that it asks for, is the build. */
  rule: string
  /** Where the outputs go, given the root's value. It may throw a `Problem`. */
  output?(value: Value): Destination | Promise<Destination>
  /** Use nothing that is stored, and remove others' files from a folder that is all ours. */
  clean?: boolean
  /** Change neither the output folder nor the cache. */
  dryRun?: boolean
  /** From a watcher: the only paths that may have changed since this engine's last build. */
  changed?: string[]
  /** Find the files that only a clean build would remove. */
  findStrangers?: boolean
}

export interface Outcome<Value = unknown> extends Published {
  strangers?: string[]
  /** The root's value, unless it failed. */
  value?: Value
  /** Every rule that ran. */
  runs: RuleRun[]
}

/** How much finished work a kill can lose. */
const CHECKPOINT_MS = 1000
/** A build from nothing that has stored this many results is long enough to repay a writer thread. */
const RUNS_FOR_WRITER = 5000

/** One build, from the comparison of the leaves to the last write. The caller holds the lock. */
export class Build<Value> {
  readonly graph: Graph
  readonly #store: Store
  readonly #request: BuildRequest<Value>
  readonly #state: State
  readonly #before: State
  readonly #isFromMemory: boolean
  readonly #isFromNothing: boolean
  #committedAt = milliseconds()
  #hasWriter = false

  /** `graph` is what the last build left in memory, if the cache has not changed since. */
  constructor(store: Store, request: BuildRequest<Value>, graph?: Graph) {
    store.begin()
    this.#store = store
    this.#request = request
    this.#before = store.state()
    this.#state = { ...this.#before }
    const { build, unfinished, nextId } = this.#before
    if (request.clean) store.nodes.dropAll()
    // Each stored result is sound by itself, but after a crash the reverse index is not.
    else if (unfinished) store.nodes.retireAll(build)
    if (request.clean || unfinished) this.#state.folder = null
    this.#isFromMemory = graph !== undefined && !request.clean && !unfinished
    this.#isFromNothing = request.clean || nextId === 1
    this.graph = graph && this.#isFromMemory ? graph : new Graph(store, nextId, this.#isFromNothing)
  }

  async run(
    world: World,
    host: Omit<Host, 'build' | 'reason' | 'checkpoint'>,
  ): Promise<Outcome<Value>> {
    const { graph } = this
    const { rule, clean, dryRun } = this.#request
    const changed = this.#isFromMemory ? this.#request.changed : undefined
    const evaluation = new Evaluation(graph, world, {
      ...host,
      build: this.#before.build + 1,
      reason: clean ? 'clean' : this.#before.root === 0 ? 'first' : 'new',
      checkpoint: () => this.#checkpoint(evaluation),
    })
    scanLeaves(evaluation, changed)
    const root = graph.nodeFor(rule, '')
    await evaluation.complete(root)
    if (this.#hasWriter) this.#commit(() => this.#store.dismissWriter())
    if (!evaluation.rewiring.isEmpty || root.id !== this.#state.root) this.#rewire(evaluation, root)

    const value = hasFailed(root) ? undefined : (graph.valueOf(root) as Value)
    const { warnings, errors, ...files } = await this.#publish(
      world.root,
      value,
      changed === undefined,
    )
    graph.fresh.clear()
    const stored = this.#store.nodes
      .diagnostics()
      .map((json) => this.#store.parse<Diagnostics>(json))
    if (dryRun) this.#store.rollBack()
    else this.#finish()
    return {
      ...files,
      value,
      runs: evaluation.runs,
      warnings: tidy([...stored.flatMap(({ warnings }) => warnings), ...warnings]),
      errors: tidy([...stored.flatMap(({ errors }) => errors), ...errors]),
    }
  }

  #rewire(evaluation: Evaluation, root: Node): void {
    const state = this.#number()
    const candidates = evaluation.rewiring.apply(this.graph)
    sweep(this.graph, [{ id: state.root }, ...candidates], root, state.build)
    state.root = root.id
    state.unfinished = false
  }

  async #publish(
    root: string,
    value: Value | undefined,
    audit: boolean,
  ): Promise<Omit<Outcome, 'runs' | 'value'>> {
    const nothing: Published = { written: [], removed: [], unchanged: 0, warnings: [], errors: [] }
    const { output, clean = false, dryRun = false } = this.#request
    if (!output || value === undefined) return nothing
    let destination: Destination
    try {
      destination = await output(value)
    } catch (error) {
      if (!(error instanceof Problem)) throw error
      return { ...nothing, errors: [error.diagnostic] }
    }
    const publication = new Publication(this.graph, this.#state, {
      root,
      destination,
      isClean: clean,
      isDryRun: dryRun,
      commit: () => this.#commit(),
    })
    if (publication.plan(audit)) this.#number()
    const published = publication.carryOut()
    return this.#request.findStrangers
      ? { ...published, strangers: publication.strangers() }
      : published
  }

  /** Gives this build a number. Only those that have work to do take one. */
  #number(): State {
    if (this.#state.build === this.#before.build) {
      Object.assign(this.#state, { build: this.#before.build + 1, time: Date.now(), idle: false })
    }
    return this.#state
  }

  #checkpoint({ runs, host, progress }: Evaluation): void {
    const isLong = runs.length === RUNS_FOR_WRITER && this.#isFromNothing
    if (isLong && !this.#request.dryRun && host.pool.threads > 1) {
      this.#store.hireWriter()
      this.#hasWriter = true
      this.#number().unfinished = true
    }
    if (milliseconds() - this.#committedAt < CHECKPOINT_MS && !this.#store.isWriterWaiting) return
    progress.report()
    this.#number().unfinished = true
    this.#commit()
  }

  #commit(between?: () => void): void {
    if (this.#request.dryRun) return
    this.#saveState()
    this.#store.commit()
    between?.()
    this.#store.begin()
    this.#committedAt = milliseconds()
  }

  #finish(): void {
    const state = this.#state
    const didWork = state.build !== this.#before.build
    // A watcher's look that finds nothing is no build that its user would know of.
    if (didWork || !this.#isFromMemory) state.idle = !didWork
    if (didWork) this.#store.history.prune(state.build)
    if (this.#request.clean) state.packedPages = 0
    this.#saveState()
    this.#store.commit()
    if (didWork) this.#store.pack(state)
  }

  #saveState(): void {
    this.#state.nextId = this.graph.nextId
    // A no-op after a no-op writes nothing at all.
    if (JSON.stringify(this.#state) === JSON.stringify(this.#before)) return
    this.#store.saveState(this.#state)
  }
}
