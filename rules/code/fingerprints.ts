import fs from 'node:fs'
import path from 'node:path'
import { build, type Metafile } from 'esbuild'
import { hash } from '../../engine/fingerprint.ts'
import type { Manifest } from '../package.ts'
import { EXTERNAL, versionWithDependencies } from './packages.ts'

const API = 'rules/index.ts'
/** Loaded on demand, but no part of a step: the API has its own fingerprint, and the rest runs builds. */
const APART = /^rules\/(index\.ts|site\/)/
/** An entry of a table: `name: { load: () => import('./x.ts')`, or the same without `load`. */
const ENTRY = /'?([\w-]+)'?:\s*(?:\{\s*load:\s*)?\(\) =>\s*import\('([^']+)'\)/g

/** Works out, from the source, which code each step of the graph can reach. */
export async function fingerprint(root: string): Promise<Manifest> {
  const read = (file: string): Buffer => fs.readFileSync(path.join(root, file))
  const { metafile } = await build({
    absWorkingDir: root,
    entryPoints: ['rules/table.ts', API],
    bundle: true,
    splitting: true,
    format: 'esm',
    platform: 'node',
    packages: 'external',
    outdir: 'unused',
    write: false,
    metafile: true,
    logLevel: 'silent',
  })
  const modules = Object.keys(metafile.inputs).sort()
  const hashes = new Map(modules.map((file) => [file, hash(read(file))]))
  const engine = hash(
    modules
      .filter(isEngine)
      .map((file) => hashes.get(file))
      .join(),
  )
  const versions = new Map<string, string>()

  const printOf = (start: string): Record<string, string> => {
    const print: Record<string, string> = { engine }
    for (const used of reach(metafile, start)) {
      const name = hashes.has(used) ? undefined : /^(@[^/]+\/)?[^/]+/.exec(used)?.[0]
      if (name === undefined) print[used] = hashes.get(used) ?? ''
      else {
        if (!versions.has(name)) versions.set(name, versionWithDependencies(root, name))
        print[name] = versions.get(name) ?? ''
      }
    }
    return print
  }
  const code: Manifest['code'] = { api: printOf(API) }
  for (const table of modules.filter(isTable)) {
    for (const [, name, target = ''] of read(table).toString().matchAll(ENTRY)) {
      const prefix = table.includes('/extras/') ? 'extra:' : ''
      code[prefix + name] = printOf(path.posix.join(path.posix.dirname(table), target))
    }
  }

  const files = shippedFiles(root).map((file) => [file, hash(read(`rules/${file}`))])
  const { version } = JSON.parse(read('package.json').toString())
  return { version, code, files: Object.fromEntries(files), external: EXTERNAL }
}

function isEngine(file: string): boolean {
  return /^(engine|cache)\//.test(file)
}

function isTable(file: string): boolean {
  return file.endsWith('/table.ts')
}

/** The modules and packages behind a module. Tables lead to other steps, which count for themselves. */
function reach({ inputs }: Metafile, start: string): string[] {
  const reached = new Set([start])
  for (const file of reached) {
    for (const { path: next, kind } of isTable(file) ? [] : (inputs[file]?.imports ?? [])) {
      const isOnDemand = kind === 'dynamic-import' && APART.test(next)
      if (!isOnDemand && !isEngine(next) && !next.startsWith('node:')) reached.add(next)
    }
  }
  return [...reached].sort()
}

function shippedFiles(root: string): string[] {
  const all = fs.readdirSync(path.join(root, 'rules'), { recursive: true, encoding: 'utf8' })
  const files = all.map((file) => file.split(path.sep).join('/'))
  return files.filter((file) => /\/files\/.*\.\w+$|\.css$/.test(file)).sort()
}
