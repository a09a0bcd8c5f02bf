// Lets imports see the assets of the site and its packages as one folder, and sitegraph's own stylesheets.
import path from 'node:path'
import type { Plugin } from 'esbuild'
import { relativePath } from '../../engine/disk/index.ts'
import type { Ctx } from '../graph/context.ts'
import { readShipped } from '../graph/read-text.ts'
import { highestFile, inLayer, layerFolders } from '../sources/layers.ts'
import { isListed } from '../sources/listed.ts'

type Find = (file: string) => string | undefined

const ENDINGS = ['', '.tsx', '.ts', '.jsx', '.js', '.css', '.json', '/index.ts', '/index.js']
const SHIPPED = 'sitegraph'

/** What a path in some layer's `assets/` stands for: the highest file of that name. */
export function throughLayers(ctx: Ctx, file: string, find: Find): string | undefined {
  const { name } = inLayer(ctx, file)
  return name.startsWith('assets/') ? highestFile(ctx, name, layerFolders(ctx), find) : undefined
}

/** What `theme/NAME` stands for in a file: the highest asset of that name below the file's own layer. */
export function belowImporter(
  ctx: Ctx,
  importer: string,
  specifier: string,
  find: Find,
): string | undefined {
  if (!specifier.startsWith('theme/')) return undefined
  return highestFile(ctx, specifier.replace('theme', 'assets'), inLayer(ctx, importer).below, find)
}

export function layering(ctx: Ctx, root: string): Plugin {
  const find: Find = (file) =>
    ENDINGS.map((ending) => file + ending).find((one) => isListed(ctx, one))
  const shipped = (name: string): string | undefined =>
    readShipped(ctx, `styles/${path.posix.basename(name)}`)
  return {
    name: 'layering',
    setup({ onResolve, onLoad }) {
      onResolve({ filter: /^sitegraph\/[\w-]+\.css$/ }, (args) =>
        shipped(args.path)
          ? { path: path.posix.basename(args.path), namespace: SHIPPED }
          : undefined,
      )
      onResolve({ filter: /./, namespace: SHIPPED }, (args) => ({
        path: path.posix.basename(args.path),
        namespace: SHIPPED,
      }))
      onLoad({ filter: /./, namespace: SHIPPED }, (args) => ({
        contents: shipped(args.path),
        loader: 'css',
      }))

      onResolve({ filter: /./, namespace: 'file' }, ({ path: specifier, importer, kind }) => {
        if (kind === 'entry-point' || layerFolders(ctx).length === 1) return undefined
        const from = relativePath(root, importer)
        const isRelative = /^\.\.?\//.test(specifier) || kind === 'import-rule'
        const beside = path.posix.join(from, '..', specifier)
        const found =
          (isRelative ? throughLayers(ctx, beside, find) : undefined) ??
          belowImporter(ctx, from, specifier, find)
        // esbuild finds a file beside the importer by itself, and then applies its package.json.
        if (found === undefined || ctx.targetOf(found) === find(beside)) return undefined
        return { path: path.join(root, ctx.targetOf(found) ?? found) }
      })
    },
  }
}
