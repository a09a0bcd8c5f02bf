// A rooted package works only from where it is installed, so it is left out of a site's bundle.
import path from 'node:path'
import type { Metafile } from 'esbuild'
import { hash } from '../../engine/fingerprint.ts'
import type { Ctx } from '../graph/context.ts'
import type { Bundle } from './bundle.ts'
import { type Rooted, requireFrom } from './installed.ts'
import { trackInstalled } from './site-package.ts'

const SIGNS =
  /\b__(dir|file)name\b|\bimport\.meta\.(url|dirname|filename|resolve)|\.node["'`]|["'](bindings|node-gyp-build)["']/

/** The folder of the package that a file belongs to. */
export function packageOf(file: string): string | undefined {
  return /.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(file)?.[0]
}

/** The site's imports of packages that are rooted, or lead to one that is. */
export function rootedImports(ctx: Ctx, root: string, { result, sources }: Bundle): Rooted[] {
  const { inputs } = result.metafile
  const imports = Object.keys(inputs)
    .filter((importer) => !packageOf(importer))
    .sort()
    .flatMap((importer) => inputs[importer]?.imports.map((one) => ({ ...one, importer })) ?? [])
    .filter(({ path: file, external }) => !external && packageOf(file))
    .map((one) => ({ ...one, reached: reach(result.metafile, one.path) }))
  const rooted = imports
    .filter(({ reached }) => reached.some((file) => SIGNS.test(sources.get(file) ?? '')))
    .map(({ path: file }) => packageOf(file))

  return imports
    .filter(({ path: file }) => rooted.includes(packageOf(file)))
    .map(({ path: file, original: specifier = file, importer, kind, reached }) => {
      const packages = [...new Set(reached.flatMap((one) => packageOf(one) ?? []))]
      // The data files that a package reads are unknown, so its package.json counts for them.
      const parts = [...reached, ...packages.map((folder) => `${folder}/package.json`)]
      const version = hash(parts.map((part) => ctx.fileFacts(part)?.hash).join())
      const folder = packageOf(file) ?? ''
      const name = folder.replace(/.*node_modules\//, '')
      const thisImport = path.posix.join(
        importer,
        '../node_modules',
        name,
        encodeURIComponent(specifier),
        kind,
      )
      const revision = trackInstalled(ctx, root, folder, name, { [thisImport]: version })
      revision.packages = [...new Set([...packages, ...revision.packages])]
      const required = resolveWith(requireFrom(root, { specifier, importer, file }), specifier)
      const isModule = inputs[file]?.format === 'esm' && required === path.join(root, file)
      const isImported = isModule || required === undefined
      return { specifier, importer, kind, file, isImported, ...revision }
    })
}

function resolveWith(require: NodeJS.Require, specifier: string): string | undefined {
  try {
    return require.resolve(specifier)
  } catch {
    return undefined
  }
}

function reach({ inputs }: Metafile, start: string): string[] {
  const reached = new Set([start])
  for (const file of reached) for (const { path } of inputs[file]?.imports ?? []) reached.add(path)
  return [...reached].filter(packageOf)
}
