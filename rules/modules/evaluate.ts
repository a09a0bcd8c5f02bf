import fs from 'node:fs'
import path from 'node:path'
import { pathToFileURL } from 'node:url'
import type { Mapping } from '../text/values.ts'
import { type Installed, installedIn } from './installed.ts'
import { runAsFile } from './node-module.ts'

/** What stack traces call a site's module. */
export const MODULE_MARK = 'site-module:'

/** What a compiled module calls on. `host-calls.ts` writes those calls. */
interface ModuleHost extends Installed {
  exports: Mapping
  meta(file: string): object
}

type ModuleBody = (
  require: (id: string) => unknown,
  log: Console,
  host: ModuleHost,
) => Promise<void> | undefined
/** A promise, while a module waits at its top level. */
type Exports = Mapping | Promise<Mapping>

const evaluated = new Map<string, { code: string; exports: Exports }>()

/** Runs a compiled module, once for each version of it. `api` is what `'sitegraph'` resolves to. */
export function evaluate(root: string, name: string, code: string, api: object): Exports {
  const key = `${root}\0${name}`
  const known = evaluated.get(key)
  if (known?.code === code) return known.exports

  const exports = execute(fs.realpathSync(root), name, code, api)
  const entry = { code, exports }
  evaluated.set(key, entry)
  if (exports instanceof Promise) {
    exports.then(
      (settled) => Object.assign(entry, { exports: settled }),
      () => evaluated.delete(key),
    )
  }
  return exports
}

function execute(root: string, name: string, code: string, api: object): Exports {
  const installed = process.getBuiltinModule('node:module').createRequire(`${root}/`)
  const require = (id: string): unknown => (id === 'sitegraph' ? api : installed(id))
  // Standard output is kept for the report.
  const log = new console.Console(process.stderr)
  const host: ModuleHost = {
    exports: {},
    meta: (file) => metaOf(path.join(root, file)),
    ...installedIn(root),
  }
  const mark = MODULE_MARK + encodeURIComponent(name).replace(/[()']/g, escapeForStack)
  const file = path.join(root, name.replace(/^import:/, ''))
  const waiting = runAsFile<ModuleBody>(file, `${code}\n//# sourceURL=${mark}`)(require, log, host)
  return waiting ? waiting.then(() => asNamespace(host.exports)) : asNamespace(host.exports)
}

function escapeForStack(character: string): string {
  return `%${character.charCodeAt(0).toString(16)}`
}

function metaOf(filename: string): object {
  const url = pathToFileURL(filename).href
  const { createRequire, isBuiltin } = process.getBuiltinModule('node:module')
  const resolve = (specifier: string): string => {
    if (isBuiltin(specifier)) return specifier.replace(/^(node:)?/, 'node:')
    if (/^(\.{0,2}\/|\w+:)/.test(specifier)) return new URL(specifier, url).href
    return pathToFileURL(createRequire(url).resolve(specifier)).href
  }
  return { url, filename, dirname: path.dirname(filename), resolve }
}

/** A CommonJS module's exports become its default export, unless they are empty. */
function asNamespace(exports: Mapping): Mapping {
  const isEmpty = typeof exports === 'object' && Object.keys(exports ?? {}).length === 0
  return isEmpty || exports.__esModule ? exports : { ...exports, default: exports }
}
