import path from 'node:path'
import { CacheDamaged, type LiveClaim, type OutputEvent, type State } from '../cache/index.ts'
import { type Diagnostic, diagnostic, Problem, systemReason } from './diagnostic.ts'
import { hashFile } from './files.ts'
import { hash } from './fingerprint.ts'
import type { Graph } from './graph.ts'
import { onDisk } from './on-disk.ts'
import { OutputFolder } from './output-folder.ts'
import { type Action, Planner } from './plan.ts'
import { matchesStamp, UNTRUSTED } from './stamp.ts'

/** Where the outputs go. */
export interface Destination {
  /** Relative to the root, or absolute. */
  folder: string
  /** Files of others that a clean build must leave. */
  isKept?(file: string): boolean
}

export interface PublishOptions {
  root: string
  destination: Destination
  isClean: boolean
  isDryRun: boolean
  /** Commits what has been stored so far. */
  commit(): void
}

export interface Published {
  written: string[]
  removed: string[]
  unchanged: number
  errors: Diagnostic[]
}

type Step = Action & { path: string; cause: string | null }

const CLEAN_CAUSE = JSON.stringify({ reason: 'clean', changes: [] })

/** Makes the output folder agree with the claims, and touches only what differs. */
export class Publication {
  readonly #graph: Graph
  readonly #options: PublishOptions
  readonly #folder: OutputFolder
  readonly #name: string
  readonly #result: Published = { written: [], removed: [], unchanged: 0, errors: [] }
  #steps: Step[] = []

  constructor(graph: Graph, options: PublishOptions) {
    const absolute = path.resolve(options.root, options.destination.folder)
    this.#graph = graph
    this.#options = options
    this.#folder = new OutputFolder(absolute)
    this.#name = path.relative(options.root, absolute).split(path.sep).join('/') || '.'
  }

  /**
   * Decides what to do, and says whether any file will change. With `audit`, every output is
   * statted, to find those that somebody else deleted or edited.
   */
  plan(state: State, audit: boolean): boolean {
    const { claims, outputs } = this.#graph.store
    if (state.folder !== this.#name) {
      claims.markAllPending(this.#name)
      this.#forgetVanishedFolders()
      state.folder = this.#name
    }
    const causes = new Map(claims.pending().map(({ path, cause }) => [path, cause]))
    if (audit) {
      const { names, stamps } = outputs.stamps(this.#name)
      for (const [index, name] of names.entries()) {
        if (causes.has(name) || matchesStamp(this.#folder.look(name), stamps, index)) continue
        causes.set(name, null)
      }
    }
    const planner = new Planner(this.#graph, this.#folder, this.#name)
    this.#steps = [...causes].map(([path, cause]) => ({ ...planner.decide(path), path, cause }))
    if (this.#options.isClean && this.#folder.isMarked) this.#planRemovalOfStrangers()
    return this.#steps.some(({ kind }) => kind === 'write' || kind === 'remove')
  }

  carryOut(state: State): Published {
    const { claims, outputs } = this.#graph.store
    const writes = this.#steps.filter((step) => step.kind === 'write')
    if (writes.length > 0) {
      // Own each file before it exists, so that a crash cannot leave one that is nobody's.
      for (const { path, claim, cause } of writes) {
        if (outputs.get(this.#name, path)) continue
        outputs.save(this.#name, path, { node: claim.node, hash: '' }, UNTRUSTED)
        claims.markPending(path, cause)
      }
      this.#options.commit()
    }
    if (this.#steps.length > 0) claims.clearPending()

    const needsFolder = writes.length > 0 || this.#options.isClean || state.build === 1
    const isReady = !needsFolder || this.#onDisk('', () => this.#folder.prepare())
    // Removals go first: a new file may need the place of an old folder.
    const removalsFirst = [
      ...this.#steps.filter(({ kind }) => kind === 'remove'),
      ...this.#steps.filter(({ kind }) => kind !== 'remove'),
    ]
    for (const step of removalsFirst) {
      if (!(isReady && this.#take(step, state))) claims.markPending(step.path, step.cause)
    }
    if (this.#options.isClean && this.#folder.isMarked) {
      this.#onDisk('', () => this.#folder.removeEmptyFolders((folder) => this.#isKept(folder)))
    }

    const result = this.#result
    result.unchanged = outputs.countWritten(this.#name) - result.written.length
    result.written.sort()
    result.removed.sort()
    return result
  }

  /** Takes one step, and says whether its path is now in order. */
  #take(step: Step, { build, time }: State): boolean {
    const { outputs, history } = this.#graph.store
    const record = (event: OutputEvent): void =>
      history.record(step.path, { event, build, time, cause: step.cause })
    switch (step.kind) {
      case 'none':
        return true
      case 'hold':
        this.#result.errors.push(...step.errors)
        return false
      case 'confirm':
        outputs.save(this.#name, step.path, step.claim, step.stamp)
        if (step.cause) record('same')
        return true
      case 'remove':
        if (!this.#onDisk(step.path, () => this.#folder.remove(step.path))) return false
        outputs.remove(this.#name, step.path)
        if (step.exists) this.#result.removed.push(step.path)
        record('removed')
        return true
      case 'write':
        if (this.#options.isDryRun) outputs.save(this.#name, step.path, step.claim, UNTRUSTED)
        if (!this.#onDisk(step.path, () => this.#write(step.claim))) return false
        this.#result.written.push(step.path)
        record(step.cause && (this.#options.isClean || !step.isRestored) ? 'written' : 'restored')
        return true
    }
  }

  #write(claim: LiveClaim): void {
    const { outputs } = this.#graph.store
    let written = claim.hash
    const stamp = this.#folder.write(claim.path, (append) => {
      if (claim.source !== null) {
        written = hashFile(onDisk(this.#options.root, claim.source), append)
        return
      }
      append(this.#graph.fresh.get(claim.hash) ?? this.#storedBytes(claim))
    })
    // A source that was saved since it was hashed gives a copy that the next build must check.
    const isAsClaimed = written === claim.hash
    outputs.save(this.#name, claim.path, claim, isAsClaimed ? stamp : UNTRUSTED)
  }

  #storedBytes(claim: LiveClaim): Uint8Array {
    const bytes = this.#graph.store.claims.bytes(claim.id) ?? new Uint8Array()
    if (hash(bytes) !== claim.hash) throw new CacheDamaged('an output does not match its hash')
    return bytes
  }

  /** Changes the disk, unless this is a dry run. A refusal by the system is reported. */
  #onDisk(file: string, change: () => void): boolean {
    try {
      if (!this.#options.isDryRun) change()
      return true
    } catch (error) {
      const isSystemError = (error as NodeJS.ErrnoException).syscall !== undefined
      if (!isSystemError && !(error instanceof Problem)) throw error
      const hint = 'Check the free space and the permissions of the output folder.'
      const { message, place } = isSystemError
        ? new Problem(`cannot be written: ${systemReason(error)}`, { hint })
        : (error as Problem)
      this.#result.errors.push(
        diagnostic(message, { ...place, file: path.posix.join(this.#name, file) }),
      )
      return false
    }
  }

  #planRemovalOfStrangers(): void {
    const isPlanned = new Set(this.#steps.filter((step) => step.kind !== 'none').map((s) => s.path))
    for (const file of this.#folder.files()) {
      if (isPlanned.has(file) || this.#isKept(file)) continue
      this.#steps.push({ kind: 'remove', exists: true, path: file, cause: CLEAN_CAUSE })
    }
  }

  #isKept(file: string): boolean {
    return this.#options.destination.isKept?.(file) ?? false
  }

  #forgetVanishedFolders(): void {
    const { outputs } = this.#graph.store
    for (const name of outputs.folders()) {
      const folder = new OutputFolder(path.resolve(this.#options.root, name))
      if (name !== this.#name && folder.look('') === undefined) outputs.forgetFolder(name)
    }
  }
}
