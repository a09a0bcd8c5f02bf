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
  const require = (specifier: string): unknown =>
    specifier === 'sitegraph' ? api : installed(specifier)
  // Standard output is kept for the report.
  const log = new console.Console(process.stderr)
  const module = { exports: {} as Mapping }
  const filename = MODULE_MARK + encodeURIComponent(name).replace(/[()]/g, escape)
  const parameters = ['module', 'exports', 'require', 'console']
  const body = process.getBuiltinModule('node:vm').compileFunction(code, parameters, { filename })
  body(module, module.exports, require, log)
  const exports = module.exports.__esModule
    ? module.exports
    : { ...module.exports, default: module.exports }
  evaluated.set(key, { code, exports })
  return exports
}
