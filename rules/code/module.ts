import { isBuiltin } from 'node:module'
import path from 'node:path'
import type { BuildOptions, Metafile } from 'esbuild'
import { hash } from '../../engine/fingerprint.ts'
import { placeInSettings } from '../settings/read.ts'
import type { Ctx } from '../step.ts'
import { linesBefore } from '../text/lines.ts'
import { type Bundle, bundle } from './bundle.ts'

/** A site's module with all that it imports, compiled once. */
export interface Module {
  code: string
  /** Read only to trace an error, so that a new comment runs nothing again. */
  map: string
}

const UNTRACKED =
  /^(node:)?(fs|child_process|net|tls|https?|http2|dgram|dns|os|process|worker_threads|sqlite)(\/|$)/
/** Signs of a package that works only from where it is installed. */
const ROOTED =
  /\b__dirname\b|\bimport\.meta\.(url|dirname)|\.node["'`]|["'](bindings|node-gyp-build)["']/

/** The argument is a file of the site, or `import:` and a specifier from the settings. */
export async function run(ctx: Ctx, name: string): Promise<Module> {
  const specifier = name.startsWith('import:') ? name.slice('import:'.length) : `./${name}`
  const entry =
    /^[^./@].*\.[cm]?[jt]s$/.test(specifier) && ctx.kindOf(specifier) ? `./${specifier}` : specifier
  ctx.origin = name.startsWith('import:') ? placeInSettings(ctx, specifier).file : name

  const whole = await bundle(ctx, optionsFor(entry, []))
  warnOfUntracked(ctx, whole)
  const rooted = rootedPackages(whole)
  const { result } = rooted.length > 0 ? await bundle(ctx, optionsFor(entry, rooted)) : whole
  const [map = '', code = ''] = result.outputFiles.map(({ text }) => text)
  // Packages that are left out still count, through the hash of the bundle that had them.
  const mark = rooted.length > 0 ? `\n// ${hash(whole.result.outputFiles[1]?.text ?? '')}` : ''
  const versions = rooted.map((one) => ctx.fileFacts(manifestOf(whole, one))?.hash)
  return { code: code + mark + versions.join(' '), map }
}

function optionsFor(entry: string, external: string[]): BuildOptions {
  return {
    stdin: { contents: `module.exports = require(${JSON.stringify(entry)})`, resolveDir: '.' },
    outfile: 'module.js',
    platform: 'node',
    format: 'cjs',
    target: 'node20',
    mainFields: ['module', 'main'],
    sourcemap: 'external',
    sourcesContent: false,
    legalComments: 'none',
    minifyWhitespace: true,
    loader: { '.node': 'empty' },
    external: ['sitegraph', ...external],
  }
}

function packageOf(file: string): string | undefined {
  return /.*node_modules\/((?:@[^/]+\/)?[^/]+)/.exec(file)?.[1]
}

function manifestOf({ sources }: Bundle, name: string): string {
  const file = [...sources.keys()].sort().find((one) => packageOf(one) === name) ?? ''
  return path.posix.join(/.*node_modules\//.exec(file)?.[0] ?? '', name, 'package.json')
}

/** The packages that the site imports and that cannot be bundled, or lead to one that cannot. */
function rootedPackages({ result: { metafile }, sources }: Bundle): string[] {
  const imported = Object.entries(metafile.inputs)
    .filter(([file]) => !packageOf(file))
    .flatMap(([, { imports }]) => imports.map((one) => one.path))
  const rooted = imported.filter(
    (file) =>
      packageOf(file) && reach(metafile, file).some((one) => ROOTED.test(sources.get(one) ?? '')),
  )
  return [...new Set(rooted.map((file) => packageOf(file) ?? ''))].sort()
}

function reach({ inputs }: Metafile, start: string): string[] {
  const reached = new Set([start])
  for (const file of reached) for (const { path } of inputs[file]?.imports ?? []) reached.add(path)
  return [...reached]
}

function warnOfUntracked(ctx: Ctx, { result, sources }: Bundle): void {
  for (const [file, { imports }] of Object.entries(result.metafile.inputs)) {
    const text = sources.get(file) ?? ''
    for (const { path: name } of packageOf(file) ? [] : imports) {
      if (!isBuiltin(name) || !UNTRACKED.test(name)) continue
      ctx.warn(`what this reads through ${name} is not tracked, so its output can go stale`, {
        file,
        line: linesBefore(text, text.search(new RegExp(`["'\`]${name}["'\`]`))) + 1,
        hint: 'Use ctx in its place: ctx.read, ctx.glob, ctx.env, ctx.exec and ctx.emit.',
      })
    }
  }
}
