// Loads better-sqlite3, of which two versions are installed. Version 13 carries its native code, so
// it needs no install script and no compiler. It crashes a Node older than 22.14 and needs glibc
// 2.34, so version 12 serves the rest. Both are optional, and npm leaves out 13 on Node 20.

import type Database from 'better-sqlite3'

const PREBUILT = 'better-sqlite3-13'
const COMPILED = 'better-sqlite3'

const canLoadPrebuilt = Number(process.versions.napi) >= 10
let loaded: typeof Database | undefined

export function loadDriver(): typeof Database {
  if (loaded) return loaded
  const failures: NodeJS.ErrnoException[] = []
  for (const name of canLoadPrebuilt ? [PREBUILT, COMPILED] : [COMPILED]) {
    try {
      const Driver: typeof Database = installed()(name)
      // The native code is loaded when it is first used.
      new Driver(':memory:').close()
      loaded = Driver
      return Driver
    } catch (error) {
      failures.push(error as NodeJS.ErrnoException)
    }
  }
  throw Object.assign(new Error(explain(failures)), { code: 'ERR_NOT_LOADED' })
}

function installed(): NodeJS.Require {
  return process.getBuiltinModule('node:module').createRequire(import.meta.url)
}

/** One line that says why no driver loaded, and which commands fix that. */
function explain(failures: NodeJS.ErrnoException[]): string {
  const node = `Node ${process.versions.node}`
  const { fileURLToPath } = process.getBuiltinModule('node:url')
  const here = fileURLToPath(new URL('..', import.meta.url)).slice(0, -1)
  const [, pnpmHome] = /^(.*?)[\\/]node_modules[\\/]\.pnpm[\\/]/.exec(here) ?? []
  const home = pnpmHome ?? here.replace(/(.*)[\\/]node_modules[\\/].*/, '$1')
  const run = (...commands: string[]): string => `run "${commands.join('" and then "')}" in ${home}`
  const reinstall = pnpmHome ? 'pnpm install --force' : 'npm ci --include=optional'
  const orUpgrade = canLoadPrebuilt ? '' : '. Node 22.14 and later need no script and no compiler'

  const isMissing = (error?: NodeJS.ErrnoException): boolean => error?.code === 'MODULE_NOT_FOUND'
  // A package manager drops an optional package whose script fails. `npm ci` runs node-gyp even for 13.
  if (canLoadPrebuilt && isMissing(failures[0]) && !failures[0]?.message.includes('.node'))
    return `${COMPILED} is not installed for ${node}: ${run(`${reinstall} --ignore-scripts`)}`
  if (isMissing(failures.at(-1)))
    return `${COMPILED} is not installed for ${node}, where it needs Python and a C++ compiler: install those, and ${run(reinstall)}${orUpgrade}`
  // `tries` are the places where the native code was looked for.
  const cause =
    'tries' in (failures.at(-1) ?? {})
      ? `was installed without its install script, which it needs here (${node})`
      : `was built for another Node or system than this one (${node})`
  const rebuild = pnpmHome
    ? run(`pnpm approve-builds ${COMPILED}`, `pnpm rebuild ${COMPILED}`)
    : run(
        `npm pkg set --json allowScripts.${COMPILED}=true`,
        `npm rebuild ${COMPILED} --ignore-scripts=false`,
      )
  return `${COMPILED} ${cause}: ${rebuild}${orUpgrade}`
}
