import assert from 'node:assert/strict'
import fs from 'node:fs'
import { pathToFileURL } from 'node:url'
import { PACKAGE_ROOT } from '../../../rules/package.ts'
import { Install } from '../../support/install.ts'

/** How often the copy has done what only a large site makes the real package do. */
export const reached = {
  'files delivered': 0,
  'blocks inflated': 0,
  'blocks swept': 0,
  'reads shared': 0,
  'partials reused': 0,
  'values released': 0,
  'writers used': 0,
}
Object.assign(globalThis, { reached })

const counting = (name: keyof typeof reached) => `$& if (globalThis.reached) reached["${name}"]++;`

const CHANGES: [RegExp, string][] = [
  [/\b(FILES_FOR_THREAD\s*=)[^;]+/, '$1 3'],
  // A small build would end before the thread is ready, so it waits for it.
  [/\b(WRITER_AFTER\s*=)[^;]+/, '$1 { runs: 6, work: 12 }'],
  [
    /\bstore\.startWriter\(\);/,
    '$& for (const end = Date.now() + 5000; !store.isWriterReady && Date.now() < end; );',
  ],
  [/\bhandOver\(\)\s*\{/, counting('writers used')],
  [/\b(BATCH_FILES\s*=)[^;]+/, '$1 2'],
  [/\b(UNPACKED_BYTES\s*=)[^;]+/, '$1 { usual: 20000, large: 3000 }'],
  [/\b(BLOCK_BYTES\s*=)[^;]+/, '$1 { reads: 2000, value: 2000, bytes: 20000 }'],
  [/\b(SLACK\s*=)[^;]+/, '$1 0.02'],
  [/\b(MANY_READERS\s*=)[^;]+/, '$1 1'],
  [/\b(USES_BEFORE_REUSE\s*=)[^;]+/, '$1 0'],
  [
    /const known=this\.#follow\(given,find\);/,
    '$& if (known && globalThis.reached) reached["partials reused"]++;',
  ],
  [/\b(SHORTEST_LIST\s*=)[^;]+/, '$1 2'],
  [/\b(BUDGET\s*=)\s*1e7/, '$1 5000'],
  [/\b(SMALL\s*=)\s*1e3/, '$1 120'],
  [/\b(SHARED\s*=)\s*64e3/, '$1 1500'],
  [/\b(MOST_BYTES\s*=)\s*16\s*<<\s*20/, '$1 100000'],
  [/\basync deliver\([^)]*\)\s*\{/, counting('files delivered')],
  [/#inflate\(id\)\s*\{/, counting('blocks inflated')],
  [/this\.#stored\s*=\s*Number\.POSITIVE_INFINITY;/, counting('blocks swept')],
  [/\bfunction withShared\([^)]*\)\s*\{/, counting('reads shared')],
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
  for (const name of names.filter((one) => /^chunks.*\.js$/.test(one))) {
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
