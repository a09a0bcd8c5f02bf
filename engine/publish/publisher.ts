// Carries out planned actions, on the disk and in the cache's records and history. Every change to
// the output folder goes through `onDisk`, which skips it in a dry run. If the system refuses one,
// that is an error for that path, and the other paths are still published.

import path from 'node:path'
import { CacheDamaged, type LiveClaim, type OutputEvent, type State } from '../../cache/index.ts'
import { type Diagnostics, diagnostic, Problem, systemReason } from '../diagnostic.ts'
import { RENAME_HINT, remedyFor, unfitForWindows } from '../disk/file-names.ts'
import { hashFile } from '../disk/files.ts'
import { onDisk } from '../disk/paths.ts'
import { ABSENT, UNTRUSTED } from '../disk/stamp.ts'
import { hash } from '../fingerprint.ts'
import type { Graph } from '../graph.ts'
import type { OutputFolder } from './output-folder.ts'
import type { Ownership, Terms } from './ownership.ts'
import type { PlannedAction } from './plan.ts'

export interface Published extends Diagnostics {
  written: string[]
  removed: string[]
  unchanged: number
  /** The outputs whose bytes differ from those of the cache's last build, whatever the folder held. */
  changed: string[]
  /** The outputs that the last build had and this one does not. */
  gone: string[]
}

export function unpublished(): Published {
  return { written: [], removed: [], unchanged: 0, changed: [], gone: [], warnings: [], errors: [] }
}

interface Surroundings {
  graph: Graph
  state: State
  folder: OutputFolder
  ownership: Ownership
  setting: Terms
}

export class Publisher {
  readonly result = unpublished()
  readonly #graph: Graph
  readonly #state: State
  readonly #folder: OutputFolder
  readonly #ownership: Ownership
  readonly #setting: Terms
  readonly #options: { isClean: boolean; isDryRun: boolean }

  constructor(around: Surroundings, options: { isClean: boolean; isDryRun: boolean }) {
    this.#graph = around.graph
    this.#state = around.state
    this.#folder = around.folder
    this.#ownership = around.ownership
    this.#setting = around.setting
    this.#options = options
  }

  /** Carries out one action, and says whether its path is now in order. */
  take(step: PlannedAction): boolean {
    const { lastHashes, place } = this.#ownership
    const before = lastHashes
      ? lastHashes.get(step.path)
      : this.#graph.store.outputs.get(place, step.path)?.hash
    if (!this.#mayTake(step) || !this.#take(step)) return false
    if ('claim' in step) {
      if (step.claim.hash !== before) this.result.changed.push(step.path)
      lastHashes?.set(step.path, step.claim.hash)
    } else if (before) {
      this.result.gone.push(step.path)
      lastHashes?.delete(step.path)
    }
    return true
  }

  #mayTake({ lookalike }: PlannedAction): boolean {
    if (!lookalike) return true
    const { ignoresCase } = this.#folder
    this.result[ignoresCase ? 'errors' : 'warnings'].push(lookalike)
    return !ignoresCase
  }

  #take(step: PlannedAction): boolean {
    const { outputs, history } = this.#graph.store
    const { place, isWhole, hasMarker } = this.#ownership
    const { build, time } = this.#state
    const record = (event: OutputEvent, cause = step.cause): void =>
      history.record(step.path, { event, build, time, cause })
    // If another folder was brought up to date first, the cause has gone into the history.
    const causeOf = (event: OutputEvent): string | null =>
      step.cause ?? history.of(step.path).find((row) => row.event === event)?.cause ?? null
    switch (step.kind) {
      case 'none':
        return true
      case 'hold':
        this.result.errors.push(...step.errors)
        return false
      case 'confirm':
        // Without a marker, a file that was there first is not ours, even if it has the right
        // bytes.
        outputs.save(place, step.path, step.claim, step.stamp, hasMarker ? step.claim.hash : '')
        if (step.cause) record('same')
        return true
      case 'leave':
        outputs.giveUp(place, step.path, step.stamp, build)
        if (step.warning) this.result.warnings.push(step.warning)
        return true
      case 'remove':
        if (!this.onDisk(step.path, () => this.#folder.remove(step.path))) return false
        outputs.giveUp(place, step.path, ABSENT, build)
        if (step.exists) this.result.removed.push(step.path)
        record('removed', causeOf('removed'))
        return true
      case 'write': {
        const { claim, formerSpelling } = step
        if (this.#options.isDryRun) outputs.save(place, step.path, claim, UNTRUSTED, '')
        const write = (): void => {
          // Windows would not refuse all of these: `a:b` becomes a hidden stream of the file `a`.
          const unfit = process.platform === 'win32' && unfitForWindows(step.path)
          if (unfit) throw new Problem(unfit.message, { file: claim.origin, hint: RENAME_HINT })
          if (formerSpelling && isWhole) this.#folder.respellFolders(formerSpelling, step.path)
          this.#write(claim)
        }
        if (!this.onDisk(step.path, write, claim.origin)) return false
        this.result.written.push(step.path)
        const isLagging = this.#ownership.isOnRecord && !step.isRestored
        const cause = isLagging ? causeOf('written') : step.cause
        record(cause && (this.#options.isClean || !step.isRestored) ? 'written' : 'restored', cause)
        return true
      }
    }
  }

  #write(claim: LiveClaim): void {
    const { outputs } = this.#graph.store
    let written = claim.hash
    const stamp = this.#folder.write(claim.path, (append) => {
      if (claim.source !== null) {
        written = hashFile(onDisk(this.#setting.root, claim.source), append)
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
  onDisk(file: string, change: () => void, origin?: string): boolean {
    try {
      if (!this.#options.isDryRun) change()
      return true
    } catch (error) {
      const { syscall, code } = error as NodeJS.ErrnoException
      if (syscall === undefined && !(error instanceof Problem)) throw error
      const [refusal, hint] = [`cannot be written: ${systemReason(error)}`, remedyFor(code)]
      const { message, place } =
        error instanceof Problem
          ? error
          : origin && code === 'ENAMETOOLONG'
            ? new Problem(`${file} ${refusal}`, { file: origin, hint })
            : new Problem(refusal, { hint })
      this.result.errors.push(
        diagnostic(message, {
          ...place,
          file: place.file ?? path.posix.join(this.#setting.name, file),
        }),
      )
      return false
    }
  }
}
