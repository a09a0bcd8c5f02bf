import type { Mapping } from '../text/values.ts'

/** What stack traces call a site's module. */
export const MODULE_MARK = 'site-module:'

const evaluated = new Map<string, { code: string; exports: Mapping }>()

/** Runs a compiled module, once for each version of it. `api` is what `'sitegraph'` resolves to. */
export function evaluate(root: string, name: string, code: string, api: object): Mapping {
  const key = `${root}\0${name}`
  const known = evaluated.get(key)
  if (known?.code === code) return known.exports

  const installed = process.getBuiltinModule('node:module').createRequire(`${root}/`)
  const require = (specifier: string): unknown => {
    if (specifier === 'sitegraph') return api
    // This process may hold an older version of a package that was left out of the bundle.
    for (const file of known ? Object.keys(installed.cache) : []) {
      if (file.includes(`/node_modules/${specifier}/`) && !file.endsWith('.node'))
        delete installed.cache[file]
    }
    return installed(specifier)
  }
  // Standard output is kept for the report.
  const log = new console.Console(process.stderr)
  const module = { exports: {} as Mapping }
  const filename =
    MODULE_MARK + encodeURIComponent(name).replaceAll('(', '%28').replaceAll(')', '%29')
  const parameters = ['module', 'exports', 'require', 'console']
  const body = process.getBuiltinModule('node:vm').compileFunction(code, parameters, { filename })
  body(module, module.exports, require, log)
  const exports = asNamespace(module.exports)
  evaluated.set(key, { code, exports })
  return exports
}

/** What CommonJS exports is the default export, unless it is nothing. */
function asNamespace(exports: Mapping): Mapping {
  const isEmpty = typeof exports === 'object' && Object.keys(exports ?? {}).length === 0
  return isEmpty || exports.__esModule ? exports : { ...exports, default: exports }
}
