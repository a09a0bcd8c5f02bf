// Which file may import which. `docs/contributing.md` has the same map in words.
import path from 'node:path'

/** All that others may import of the engine. */
const ENGINE = [
  'engine/index.ts',
  'engine/for-rules.ts',
  'engine/for-builds.ts',
  'engine/disk/index.ts',
]

/** The first folder that holds a file decides. `sitegraph` is the public API. */
const MAY_IMPORT: Record<string, string[]> = {
  themes: ['sitegraph'],
  extras: ['sitegraph'],
  cache: ['cache'],
  engine: ['engine', 'cache'],
  rules: ['rules', ...ENGINE],
  importers: ['importers', 'rules', ...ENGINE],
  cli: ['cli', 'importers', 'rules/surface', ...ENGINE],
  site: ['site', 'sitegraph'],
}

/** The only imports of a shipped package by the rest. */
const EXCEPTIONS: Record<string, RegExp> = {
  'rules/on-demand.ts': /^(themes|extras)\/[^/]+\/rules\//,
  // The API offers one part of an extra, which itself uses only the API.
  'rules/index.ts': /^extras\/canvas\/scene\.ts$/,
  // `check` measures the contrast of the default theme's colours.
  'cli/check/contrast.ts': /^themes\/default\/look\//,
}

/** The parts of `rules/`, from the top. Each imports from the rows below, and from its own with no cycle. */
export const ROWS: string[][] = [
  ['index.ts', 'surface'],
  ['driver'],
  ['root'],
  ['site-rules'],
  ['render'],
  ['feeds', 'search', 'characters'],
  ['lists', 'links', 'assets', 'fonts', 'images', 'templates'],
  ['pages'],
  ['formats', 'words', 'data', 'sources'],
  ['feature.ts', 'settings', 'modules', 'file-types.ts'],
  ['graph', 'on-demand.ts'],
  ['text', 'html', 'paths', 'package.ts'],
]

/** It names the few handles that may be used from below their folders. */
const UPWARD = 'rules/upward.ts'
const STEP = /\.step\.ts$/

/** Source that starts a build. A test must use the compiled package, as users do. */
const BUILDS =
  /^rules\/(index|(driver|surface)\/(build|builder|verify|(watch\/)?watch))\.ts$|^cli\/main\.ts$/

const IMPORT =
  /^(?:import|export)\b( type\b)?[^'"`;]*?\bfrom '([^']+)'|^import '([^']+)'|\bimport\('([^']+)'\)/gm

interface Import {
  file: string
  target: string
  kind: 'type' | 'static' | 'dynamic'
}

/** What is wrong with the imports of these files, given by their paths and their texts. */
export function faultsIn(files: Record<string, string>): string[] {
  const imports = Object.entries(files).flatMap(([file, text]) => importsIn(file, text))
  const inRules = imports.filter(hasDirection)
  return [
    ...imports.flatMap((one) => outsideFault(one) ?? stepFault(one) ?? []),
    ...inRules.flatMap((one) => rowFault(one) ?? cycleFault(one, inRules) ?? []),
  ]
}

function importsIn(file: string, text: string): Import[] {
  return [...text.matchAll(IMPORT)].map(([, isType, from, bare, dynamic]) => {
    const specifier = from ?? bare ?? dynamic ?? ''
    const target = specifier.startsWith('.') ? path.posix.join(file, '..', specifier) : specifier
    return { file, target, kind: dynamic ? 'dynamic' : isType ? 'type' : 'static' }
  })
}

function outsideFault({ file, target }: Import): string | undefined {
  if (isWithin(file, 'test'))
    return BUILDS.test(target)
      ? `${file} imports ${target}, and not the package in dist/`
      : undefined
  if (EXCEPTIONS[file]?.test(target)) return undefined
  const [home = '', allowed = []] =
    Object.entries(MAY_IMPORT).find(([folder]) => isWithin(file, folder)) ?? []
  if (target === 'better-sqlite3' && home !== 'cache')
    return `${file} imports better-sqlite3, but all SQL lives in cache/`
  const isOurs = [...Object.keys(MAY_IMPORT), 'sitegraph', 'scripts', 'test', 'bench'].some((top) =>
    isWithin(target, top),
  )
  // Each theme and extra may import from its own folder too.
  const isPackage = home === 'themes' || home === 'extras'
  const folders = isPackage ? [...allowed, file.split('/', 2).join('/')] : allowed
  if (!isOurs || folders.some((folder) => isWithin(target, folder))) return undefined
  return `${file} imports ${target}, but may import only ${folders.join(', ')}`
}

function stepFault({ file, target, kind }: Import): string | undefined {
  if (kind !== 'static' || !STEP.test(target) || isWithin(file, 'test')) return undefined
  return `${file} imports ${target}, but a step is reached through its handle`
}

function hasDirection({ file, target, kind }: Import): boolean {
  if (!isWithin(file, 'rules') || !isWithin(target, 'rules')) return false
  const isOnDemand = kind === 'dynamic' && file === 'rules/on-demand.ts'
  const isExempt = isOnDemand || file === UPWARD || target === UPWARD
  return !isExempt && partOf(file) !== partOf(target)
}

function rowFault({ file, target }: Import): string | undefined {
  const [from = -1, to = -1] = [file, target].map((one) =>
    ROWS.findIndex((row) => row.includes(partOf(one))),
  )
  if (from < 0 || to < 0) return `rules/${partOf(from < 0 ? file : target)} is in no row`
  return to < from ? `${file} imports ${target}, which lies above it` : undefined
}

function cycleFault({ file, target }: Import, imports: Import[]): string | undefined {
  const reached = new Set([partOf(target)])
  const row = ROWS.find((one) => one.includes(partOf(file))) ?? []
  for (const part of reached) {
    for (const one of row.includes(part) ? imports : []) {
      if (partOf(one.file) === part) reached.add(partOf(one.target))
    }
  }
  if (!reached.has(partOf(file))) return undefined
  return `${file} imports ${target}, which closes a cycle between their folders`
}

function partOf(file: string): string {
  return file.split('/')[1] ?? ''
}

function isWithin(file: string, folder: string): boolean {
  return `${file}/`.startsWith(`${folder}/`)
}
