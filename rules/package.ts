import fs from 'node:fs'
import { fileURLToPath } from 'node:url'

/** What is known of this package's own code. */
export interface Manifest {
  version: string
  /** For each step, theme and extra: the hash of each module, and the version of each package, it uses. */
  code: Record<string, Record<string, string>>
  /** The hash of each file that is read and not compiled: templates, styles, scripts and words. */
  files: Record<string, string>
  /** Packages that are loaded from where they are installed, so their versions may differ. */
  external: string[]
}

/** This file and the compiled chunks are both one folder below the package's root. */
export const PACKAGE_ROOT: string = fileURLToPath(new URL('..', import.meta.url))

/** Where the files that `Manifest.files` names are. */
export const SHIPPED: string = `${PACKAGE_ROOT}dist/files`

/** Where one of those files is as JSON, if it is a template. */
export function compiledPath(template: string): string {
  return `${SHIPPED}/${template}.json`
}

const MANIFEST = `${PACKAGE_ROOT}dist/manifest.json`

let loaded: { text: string; manifest: Manifest } | undefined

export function loadManifest(): Manifest {
  if (!loaded) {
    const text = fs.readFileSync(MANIFEST, 'utf8')
    loaded = { text, manifest: JSON.parse(text) }
  }
  return loaded.manifest
}

/** Whether the package on the disk is no longer the one that this process first found there. */
export function wasUpgraded(): boolean {
  try {
    if (loaded) return fs.readFileSync(MANIFEST, 'utf8') !== loaded.text
    loadManifest()
    return false
  } catch {
    return true
  }
}

/** The `.gitignore` of a new site. */
export const IGNORED_BY_GIT = '/public/\n/.sitegraph/\nnode_modules/\n'
