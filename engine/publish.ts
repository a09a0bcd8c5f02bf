import path from 'node:path'
import { CacheDamaged, type LiveClaim, type OutputEvent, type State } from '../cache/index.ts'
import { type Diagnostics, diagnostic, Problem, systemReason } from './diagnostic.ts'
import { endangeredInputs } from './endangered.ts'
import { hashFile } from './files.ts'
import { hash } from './fingerprint.ts'
import type { Graph } from './graph.ts'
import { onDisk, relativePath } from './on-disk.ts'
import { OutputFolder } from './output-folder.ts'
import { Ownership, type Setting } from './ownership.ts'
import { Planner, type Step } from './plan.ts'
import { ABSENT, matchesStamp, UNTRUSTED } from './stamp.ts'

/** Where the outputs go. */
export interface Destination {
  /** Relative to the root, or absolute. */
  folder: string
  /** Files of others that a clean build must leave. */
  isKept?(file: string): boolean
  /** Whether it is the project's own folder, where the marker counts with no cache. The default is yes. */
  isOwn?: boolean
}

export interface PublishOptions {
  root: string
  destination: Destination
  isClean: boolean
  isDryRun: boolean
  /** Commits what has been stored so far. */
  commit(): void
}

export interface Published extends Diagnostics {
  written: string[]
  removed: string[]
  unchanged: number
}

const CLEAN_CAUSE = JSON.stringify({ reason: 'clean', changes: [] })

/** Makes the output folder agree with the claims, and touches only what differs. */
export class Publication {
  readonly #graph: Graph
  readonly #state: State
  readonly #options: PublishOptions
  readonly #folder: OutputFolder
  readonly #setting: Setting
  readonly #ownership: Ownership
  readonly #result: Published = { written: [], removed: [], unchanged: 0, warnings: [], errors: [] }
  #steps: Step[] = []

  constructor(graph: Graph, state: State, options: PublishOptions) {
    const { root, destination } = options
    const absolute = path.resolve(root, destination.folder)
    this.#graph = graph
    this.#state = state
    this.#options = options
    this.#folder = new OutputFolder(absolute)
    this.#setting = {
      root,
      name: relativePath(root, absolute) || '.',
      isOwn: destination.isOwn ?? true,
      isKept: (file) => destination.isKept?.(file) ?? false,
    }
    this.#ownership = new Ownership(graph.store, state, this.#folder, this.#setting)
  }

  /**
   * Decides what to do, and says whether any file will change. With `audit`, every output is
   * statted, to find those that somebody else deleted, edited or brought back.
   */
  plan(audit: boolean): boolean {
    const { store } = this.#graph
    const { place, witnesses, isUnfamiliar } = this.#ownership
    const { root, name } = this.#setting
    if (isUnfamiliar) {
      store.claims.markAllPending(witnesses)
      Object.assign(this.#state, { folder: name, place })
    }
    const causes = new Map(store.claims.pending().map(({ path, cause }) => [path, cause]))
    if (audit) {
      const { names, stamps } = store.outputs.stamps(place)
      for (const [index, file] of names.entries()) {
        if (causes.has(file) || matchesStamp(this.#folder.look(file), stamps, index)) continue
        causes.set(file, null)
      }
    }
    const planner = new Planner(this.#graph, this.#folder, this.#ownership, this.#setting)
    const steps = new Map<string, Step>()
    for (const [path, cause] of causes) steps.set(path, { ...planner.decide(path), path, cause })
    const isPlanned = (path: string): boolean =>
      !/^(none|leave)$/.test(steps.get(path)?.kind ?? 'none')
    for (const path of this.#options.isClean ? this.#strangers(isPlanned) : [])
      steps.set(path, {
        kind: 'remove',
        exists: true,
        isOfStranger: true,
        path,
        cause: CLEAN_CAUSE,
      })
    this.#steps = planner.withRespellings([...steps.values()])

    const doomed = this.#steps.filter((step) => step.isOfStranger).map((step) => step.path)
    this.#result.errors = endangeredInputs(store, root, path.resolve(root, name), doomed)
    if (this.#result.errors.length > 0) return false
    return this.#steps.some(({ kind }) => kind === 'write' || kind === 'remove')
  }

  carryOut(): Published {
    const { claims, outputs } = this.#graph.store
    const { place, isWhole, isUnfamiliar } = this.#ownership
    const { isClean } = this.#options
    const result = this.#result
    if (result.errors.length > 0) return result

    const writes = this.#steps.filter((step) => step.kind === 'write')
    const needsFolder = writes.length > 0 || isClean || this.#state.build === 1
    const mayHoldEmptyFolders = isClean && isWhole && !this.#folder.isEmpty
    const isReady = !needsFolder || this.#onDisk('', () => this.#folder.prepare(isWhole))
    this.#ownership.remember()
    if (writes.length > 0) {
      // Own each file before it exists, so that a crash cannot leave one that is nobody's.
      for (const { path, claim, cause } of writes) {
        if (isWhole && outputs.get(place, path)?.removed === 0) continue
        outputs.announce(place, path, claim, UNTRUSTED)
        claims.markPending(path, cause)
      }
      this.#options.commit()
    }
    if (this.#steps.length > 0) claims.clearPending()

    // Removals go first: a new file may need the place of an old folder.
    const removals = this.#steps.filter(({ kind }) => kind === 'remove')
    for (const step of [...removals, ...this.#steps.filter(({ kind }) => kind !== 'remove')]) {
      const isTaken = isReady && this.#mayTake(step) && this.#take(step)
      // A path that stays pending is looked at, and complained of, by every build.
      if (!isTaken || step.lookalike) claims.markPending(step.path, isTaken ? null : step.cause)
    }
    if (mayHoldEmptyFolders)
      this.#onDisk('', () => this.#folder.removeEmptyFolders(this.#setting.isKept))
    if (removals.length > 0) outputs.forgetOldRemovals(place)
    if (isUnfamiliar) this.#ownership.forgetVanishedFolders()

    result.unchanged = outputs.countWritten(place) - result.written.length
    result.written.sort()
    result.removed.sort()
    return result
  }

  /** The files that are no outputs, and that a clean build would remove. */
  strangers(): string[] {
    const known = new Set(this.#graph.store.outputs.paths(this.#ownership.place))
    return this.#strangers((file) => known.has(file)).sort()
  }

  #strangers(isKnown: (file: string) => boolean): string[] {
    const files = this.#ownership.isWhole ? [...this.#folder.files()] : []
    return files.filter((file) => !isKnown(file) && !this.#setting.isKept(file))
  }

  #mayTake({ lookalike }: Step): boolean {
    if (!lookalike) return true
    const { ignoresCase } = this.#folder
    this.#result[ignoresCase ? 'errors' : 'warnings'].push(lookalike)
    return !ignoresCase
  }

  /** Takes one step, and says whether its path is now in order. */
  #take(step: Step): boolean {
    const { outputs, history } = this.#graph.store
    const { place, isWhole, hasMarker } = this.#ownership
    const { build, time } = this.#state
    const record = (event: OutputEvent): void =>
      history.record(step.path, { event, build, time, cause: step.cause })
    switch (step.kind) {
      case 'none':
        return true
      case 'hold':
        this.#result.errors.push(...step.errors)
        return false
      case 'confirm':
        // With no marker beside it, a file that was there first is somebody's, whatever it holds.
        outputs.save(place, step.path, step.claim, step.stamp, hasMarker ? step.claim.hash : '')
        if (step.cause) record('same')
        return true
      case 'leave':
        outputs.giveUp(place, step.path, step.stamp, build)
        if (step.warning) this.#result.warnings.push(step.warning)
        return true
      case 'remove':
        if (!this.#onDisk(step.path, () => this.#folder.remove(step.path))) return false
        outputs.giveUp(place, step.path, ABSENT, build)
        if (step.exists) this.#result.removed.push(step.path)
        record('removed')
        return true
      case 'write': {
        const { claim, formerSpelling } = step
        if (this.#options.isDryRun) outputs.save(place, step.path, claim, UNTRUSTED, '')
        const write = (): void => {
          if (formerSpelling && isWhole) this.#folder.respellFolders(formerSpelling, step.path)
          this.#write(claim)
        }
        if (!this.#onDisk(step.path, write)) return false
        this.#result.written.push(step.path)
        record(step.cause && (this.#options.isClean || !step.isRestored) ? 'written' : 'restored')
        return true
      }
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
    outputs.save(this.#ownership.place, claim.path, claim, isAsClaimed ? stamp : UNTRUSTED, written)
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
        diagnostic(message, { ...place, file: path.posix.join(this.#setting.name, file) }),
      )
      return false
    }
  }
}
