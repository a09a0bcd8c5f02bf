import fs from 'node:fs'
import { fileURLToPath } from 'node:url'

/** What is known of this package's own code. */
export interface Manifest {
  version: string
  /** For each step and extra: the hash of each module, and the version of each package, it uses. */
  code: Record<string, Record<string, string>>
  /** The hash of each file in a `files/` folder under `rules/`. */
  files: Record<string, string>
  /** Packages that are loaded from where they are installed, so their versions may differ. */
  external: string[]
}

/** This file and the compiled chunks are both one folder below the package's root. */
export const PACKAGE_ROOT: string = fileURLToPath(new URL('..', import.meta.url))

export const IS_COMPILED: boolean = !import.meta.url.endsWith('.ts')

let manifest: Promise<Manifest> | undefined

export function loadManifest(): Promise<Manifest> {
  manifest ??= IS_COMPILED
    ? Promise.resolve(JSON.parse(fs.readFileSync(`${PACKAGE_ROOT}dist/manifest.json`, 'utf8')))
    : import('./code/fingerprints.ts').then(({ fingerprint }) => fingerprint(PACKAGE_ROOT))
  return manifest
}
