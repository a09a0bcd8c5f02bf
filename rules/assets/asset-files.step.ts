import { isFont } from '../fonts/outputs.ts'
import type { Ctx } from '../graph/context.ts'
import { highestOf, type SourceFile, untakenFilesOf } from '../sources/area.ts'
import { fileTarget, fontTarget, type Target } from './target.ts'

export interface AssetFiles {
  /** By each name that a file goes by under assets/: its source's and its output's. */
  names: Record<string, Target>
  bundles: string[]
  /** Where each bundle's script and stylesheet go. A script has a stylesheet if it imports CSS. */
  parts: Record<string, { script?: string; style: string }>
  copies: string[]
  /** All that are not bundles. */
  files: Target[]
}

const STYLE = /\.(css|s[ac]ss)$/i

/** The files in `assets/`, and where each goes. */
export function run(ctx: Ctx): AssetFiles {
  const all = untakenFilesOf(ctx, 'assets').filter(({ name }) => !/\.d\.m?ts$/i.test(name))
  // The site's site.css hides a theme's site.scss.
  const sources = highestOf(all, (source) => targetOf(ctx, source).output)
  const targets = sources.map((source) => targetOf(ctx, source))
  const outputs = new Set(targets.map(({ output }) => output))
  const parts: AssetFiles['parts'] = {}
  const imported: Target[] = []
  for (const { kind, file, output } of targets) {
    if (kind === 'style') parts[file] = { style: output }
    if (kind !== 'script') continue
    const beside = output.replace(/\.m?js$/, '.css')
    const style = outputs.has(beside) ? `${output}.css` : beside
    parts[file] = { script: output, style }
    imported.push({ kind: 'style', file, output: style })
  }
  // Later entries win, so a file's own name is never hidden by another's output.
  const names = [
    ...[...imported, ...targets].map((target) => [target.output, target] as const),
    ...sources.map(
      ({ name }, at) => [`assets/${name.normalize()}`, targets[at] as Target] as const,
    ),
  ]
  return {
    names: Object.fromEntries(
      names.map(([path, target]) => [path.slice('assets/'.length), target]),
    ),
    bundles: Object.keys(parts),
    parts,
    copies: targets.filter(({ kind }) => kind === 'copy').map(({ file }) => file),
    files: targets.filter(({ file }) => !(file in parts)),
  }
}

function targetOf(ctx: Ctx, { file, name, kind }: SourceFile): Target {
  const path = `assets/${name.normalize()}`
  if (kind !== 'bundle') return isFont(file) ? fontTarget(ctx, file, path) : fileTarget(file, path)
  if (STYLE.test(file)) return { kind: 'style', file, output: path.replace(STYLE, '.css') }
  const ending = /\.m[jt]s$/i.test(file) ? '.mjs' : '.js'
  return { kind: 'script', file, output: path.replace(/\.\w+$/, ending) }
}
