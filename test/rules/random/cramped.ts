import assert from 'node:assert/strict'
import fs from 'node:fs'
import { pathToFileURL } from 'node:url'
import { PACKAGE_ROOT } from '../../../rules/package.ts'
import { Install } from '../../support/install.ts'

/** How often the copy has done what only a large site makes the real package do. */
export const reached = { 'statements relayed': 0, 'records unpacked': 0, 'values released': 0 }
Object.assign(globalThis, { reached })

const counting = (name: keyof typeof reached) => `$& if (globalThis.reached) reached["${name}"]++;`

const CHANGES: [RegExp, string][] = [
  [/\b(RUNS_FOR_WRITER\s*=)[^;]+/, '$1 20'],
  // A small build would be over before the thread had started.
  [/get isReady\(\)\s*\{/, '$& Atomics.wait(this.#progress, 0, 0);'],
  [/\b(SMALLEST\s*=)[^;]+/, '$1 120'],
  [/\b(SMALLEST_CACHE\s*=)[^;]+/, '$1 0'],
  [/\b(BUDGET\s*=)\s*1e7/, '$1 5000'],
  [/\b(SMALL\s*=)\s*1e3/, '$1 120'],
  [/\b(SHARED\s*=)\s*64e3/, '$1 1500'],
  [/\b(MOST_BYTES\s*=)\s*16\s*<<\s*20/, '$1 10000'],
  [/this\.#batch\.push\(statement\);/, counting('statements relayed')],
  [/\bunpack\(packed\)\s*\{/, counting('records unpacked')],
  [/#outlineOf\(value\)\s*\{/, counting('values released')],
]

/** A copy of the compiled package, with thresholds so low that a few pages count as a large site. */
export async function crampedPackage() {
  const install = new Install()
  // With the optional packages too.
  install.remove('node_modules')
  install.link('node_modules', `${PACKAGE_ROOT}node_modules`)
  const names = fs.readdirSync(install.path('dist'), { recursive: true, encoding: 'utf8' })
  // V8's cache would run the code as it was.
  for (const name of names.filter((one) => /^v8-[^/]*$/.test(one))) install.remove(`dist/${name}`)
  const unused = new Set(CHANGES)
  for (const name of names.filter((one) => /^(chunks.*|writer)\.js$/.test(one))) {
    let code = install.read(`dist/${name}`)
    for (const change of CHANGES.filter(([pattern]) => pattern.test(code))) {
      code = code.replace(...change)
      unused.delete(change)
    }
    install.write(`dist/${name}`, code)
  }
  assert.deepEqual([...unused], [], 'the compiled code no longer holds these')
  return import(pathToFileURL(install.path('dist/index.js')).href)
}
