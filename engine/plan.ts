import { CacheDamaged, type LiveClaim } from '../cache/index.ts'
import { type Diagnostic, diagnostic } from './diagnostic.ts'
import { foldersAbove, staysInside } from './files.ts'
import { type Graph, hasFailed } from './graph.ts'
import type { OutputFolder } from './output-folder.ts'
import type { Stamp } from './stamp.ts'

/** What to do at one path of the output folder. */
export type Action =
  | { kind: 'write'; claim: LiveClaim; isRestored: boolean }
  /** The right bytes are there already. */
  | { kind: 'confirm'; claim: LiveClaim; stamp: Stamp }
  | { kind: 'remove'; exists: boolean }
  /** It stays as it is, and is looked at again by the next build. */
  | { kind: 'hold'; errors: Diagnostic[] }
  | { kind: 'none' }

/** Decides what each path needs, from the claims on it, the record of it and the disk. */
export class Planner {
  readonly #graph: Graph
  readonly #folder: OutputFolder
  readonly #folderName: string
  readonly #claimsOnFolders = new Map<string, LiveClaim[]>()

  constructor(graph: Graph, folder: OutputFolder, folderName: string) {
    this.#graph = graph
    this.#folder = folder
    this.#folderName = folderName
  }

  decide(path: string): Action {
    if (!staysInside(path)) throw new CacheDamaged('it names a file outside the output folder')
    const { claims, outputs } = this.#graph.store
    const owned = outputs.get(this.#folderName, path)
    const [claim, ...rivals] = claims.at(path)
    if (!claim) {
      if (!owned) return { kind: 'none' }
      const owner = this.#graph.byId(owned.node)
      if (owner?.retired === 0 && hasFailed(owner)) return { kind: 'hold', errors: [] }
      return { kind: 'remove', exists: this.#folder.inspect(path, -1).exists }
    }

    const errors = this.#conflicts(claim, rivals)
    if (errors.length > 0) return { kind: 'hold', errors }
    const found = this.#folder.inspect(path, claim.size ?? undefined)
    if (found.hash === claim.hash) return { kind: 'confirm', claim, stamp: found.stamp }
    if (found.exists && !owned && !this.#folder.isMarked) {
      const message = `${claim.origin} would replace this file, which sitegraph did not write`
      const hint = 'Move the file away, or build into another folder.'
      const file = `${this.#folderName}/${path}`
      return { kind: 'hold', errors: [diagnostic(message, { file, hint })] }
    }
    return { kind: 'write', claim, isRestored: owned?.hash === claim.hash }
  }

  #conflicts(claim: LiveClaim, rivals: LiveClaim[]): Diagnostic[] {
    const errors: Diagnostic[] = []
    if (rivals.length > 0) {
      const origins = [claim, ...rivals].map(({ origin }) => origin).sort()
      const [first, last] = [origins[0], origins.at(-1)]
      const message =
        first === last
          ? `${claim.path} is made more than once`
          : `${claim.path} is made by both ${[...new Set(origins)].join(' and ')}`
      errors.push(diagnostic(message, { file: first, hint: 'Give one of them another path.' }))
    }
    const { claims } = this.#graph.store
    for (const own of [claim, ...rivals]) {
      for (const folder of foldersAbove(claim.path)) {
        const files = this.#claimsOnFolders.get(folder) ?? claims.at(folder)
        this.#claimsOnFolders.set(folder, files)
        for (const file of files) errors.push(fileOrFolder(file, own))
      }
      for (const inner of claims.below(claim.path)) errors.push(fileOrFolder(own, inner))
    }
    return errors
  }
}

function fileOrFolder(file: LiveClaim, inner: LiveClaim): Diagnostic {
  const message = `${file.path} is a file for ${file.origin} but a folder for ${inner.origin}`
  return diagnostic(message, { file: file.origin, hint: 'Give one of them another path.' })
}
