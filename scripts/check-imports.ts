// Fails if a folder imports from one that it may not.
import fs from 'node:fs'
import path from 'node:path'

/** The first folder that holds a file decides. `sitegraph` is the public API. */
const MAY_IMPORT: Record<string, string[]> = {
  'rules/extras/table.ts': ['rules/extras'],
  'rules/extras': ['sitegraph'],
  cache: ['cache'],
  engine: ['engine', 'cache'],
  rules: ['rules', 'engine'],
  cli: ['cli', 'rules', 'engine'],
  site: ['site', 'sitegraph'],
}

/** Source that starts a build. A test must use the compiled package, as users do. */
const BUILDS = /^rules\/(index|site\/(build|site|verify|watch\/watch))\.ts$|^cli\/main\.ts$/

const IMPORT =
  /^(?:import|export)\b[^'"`;]*?\bfrom '([^']+)'|^import '([^']+)'|\bimport\('([^']+)'\)/gm

const isWithin = (file: string, folder: string): boolean => `${file}/`.startsWith(`${folder}/`)

function faultsIn(file: string): string[] {
  const [home = '', allowed = []] =
    Object.entries(MAY_IMPORT).find(([folder]) => isWithin(file, folder)) ?? []
  // Each extra may import from its own folder alone.
  const own = home === 'rules/extras' ? [file.split('/', 3).join('/')] : []
  return [...fs.readFileSync(file, 'utf8').matchAll(IMPORT)].flatMap((match) => {
    const specifier = match[1] ?? match[2] ?? match[3] ?? ''
    if (specifier === 'better-sqlite3' && home !== 'cache' && !file.startsWith('test/'))
      return `${file} imports better-sqlite3, but all SQL lives in cache/`
    if (!specifier.startsWith('.') && !isWithin(specifier, 'sitegraph')) return []
    const target = specifier.startsWith('.')
      ? path.posix.join(path.posix.dirname(file), specifier)
      : specifier
    if (file.startsWith('test/'))
      return BUILDS.test(target) ? `${file} imports ${target}, and not the package in dist/` : []
    const folders = [...allowed, ...own]
    return folders.some((folder) => isWithin(target, folder))
      ? []
      : `${file} imports ${target}, but may import only ${folders.join(', ')}`
  })
}

const files = [...Object.keys(MAY_IMPORT), 'test']
  .filter((folder) => !folder.includes('/') && fs.existsSync(folder))
  .flatMap((folder) =>
    fs
      .readdirSync(folder, { recursive: true, encoding: 'utf8' })
      .map((file) => `${folder}/${file}`),
  )
  .map((file) => file.split(path.sep).join('/'))
  .filter((file) => file.endsWith('.ts'))
const faults = files.flatMap(faultsIn)
console.log(faults.join('\n') || `The imports of ${files.length} files run the right way.`)
process.exitCode = faults.length > 0 ? 1 : 0
