// Loads the packages that were left out of a site's bundle, in the version that is on the disk now.
import path from 'node:path'
import { pathToFileURL } from 'node:url'
import { brokenPackage } from './broken-package.ts'
import { importFrom } from './node-module.ts'
import { hold, type Versions } from './upgrades.ts'

/** A package as it is on the disk. Paths start at the site's root. */
export interface Revision {
  /** The real folders of the package and of all that it needs. */
  packages: string[]
  versions: Versions
  /** Changes when any of them does. */
  version: string
}

interface Wanted extends Revision {
  specifier: string
  /** The real file that the specifier leads to. */
  file: string
}

/** One import of such a package. */
export interface Rooted extends Wanted {
  importer: string
  /** esbuild's word for the syntax that asked for it. */
  kind: string
  /** It is an ES module, and needs `import()`. */
  isImported: boolean
}

/** Node caches ES modules for good, by URL. This hook passes a version query on to all their imports. */
const RELOAD_HOOK = `export async function resolve(specifier, context, next) {
  const found = await next(specifier, context)
  const [query] = /[?]reload=[0-9]+$/.exec(context.parentURL) ?? []
  return query && found.url.startsWith('file:') ? { ...found, url: new URL(query, found.url).href } : found
}`

interface LoadedVersion {
  version?: string
  query: string
}

export interface Installed {
  /** Imports a package ahead of `load`, which cannot wait. A failure is kept for `load` to throw. */
  prepare(rooted: Rooted): Promise<void>
  load(rooted: Rooted): unknown
}

const loaded = new Map<string, LoadedVersion>()
let reloads = 0
let hasHook = false

/** The packages of one run of one module. */
export function installedIn(root: string): Installed {
  const outcomes = new Map<string, PromiseSettledResult<unknown>>()
  return {
    async prepare(rooted) {
      const [outcome] = await Promise.allSettled([importCurrent(root, rooted)])
      outcomes.set(rooted.file, outcome)
    },
    load(rooted) {
      const outcome = outcomes.get(rooted.file)
      try {
        if (outcome?.status === 'rejected') throw outcome.reason
        return outcome ? outcome.value : requireCurrent(root, rooted)
      } catch (error) {
        throw brokenPackage(rooted.specifier, error, "in the site's folder")
      }
    },
  }
}

export function requireCurrent(root: string, wanted: Wanted): unknown {
  refresh(root, wanted)
  return requireIn(root)(path.join(root, wanted.file))
}

function importCurrent(root: string, rooted: Rooted): Promise<unknown> {
  const current = refresh(root, rooted)
  if (current.query && !hasHook) {
    hasHook = true
    const { register } = process.getBuiltinModule('node:module')
    register(`data:text/javascript,${encodeURIComponent(RELOAD_HOOK)}`)
  }
  const file = path.join(root, rooted.file)
  return importFrom(file, pathToFileURL(file).href + current.query).catch((error) => {
    // Node caches a failed import too, so the next try needs a new URL.
    current.version = undefined
    throw error
  })
}

/** Under a watcher, this process may hold an older version. */
function refresh(root: string, wanted: Wanted): LoadedVersion {
  const { file, packages, version } = wanted
  hold(root, wanted.versions)
  const known = loaded.get(path.join(root, file))
  if (known?.version === version) return known
  if (known) {
    const { cache } = requireIn(root)
    const folders = packages.map((folder) => path.join(root, folder, path.sep))
    for (const held of Object.keys(cache)) {
      // Native code cannot be loaded twice.
      if (!held.endsWith('.node') && folders.some((one) => held.startsWith(one))) delete cache[held]
    }
  }
  const current = { version, query: known ? `?reload=${++reloads}` : '' }
  loaded.set(path.join(root, file), current)
  return current
}

function requireIn(root: string): NodeJS.Require {
  return process.getBuiltinModule('node:module').createRequire(`${root}/`)
}
