// Node cannot be trusted to let go of code that it has loaded. So once a package is upgraded under a
// running process, that process adds a mark of its own to the fingerprint of all that the package
// makes. No other process has that mark, so none takes those results for the new version's.
import path from 'node:path'

/** Versions of code, by the place that it is loaded from. */
export type Versions = Record<string, string>

export const OWN_MARK: string = `, upgraded under process ${process.pid} of ${Date.now()}`

const held = new Map<string, Set<string>>()

/** Notes that this process may have loaded these versions. */
export function hold(root: string, versions: Versions): void {
  for (const [place, version] of Object.entries(versions)) {
    const key = path.resolve(root, place)
    held.set(key, (held.get(key) ?? new Set<string>()).add(version))
  }
}

/** A place of which this process may hold another version than this. */
export function findUpgraded(root: string, versions: Versions): string | undefined {
  return Object.keys(versions).find((place) =>
    [...(held.get(path.resolve(root, place)) ?? [])].some((one) => one !== versions[place]),
  )
}
