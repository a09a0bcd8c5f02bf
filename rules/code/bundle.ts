import fs from 'node:fs'
import path from 'node:path'
import { type BuildFailure, type BuildOptions, type BuildResult, build, type Plugin } from 'esbuild'
import { Problem } from '../../engine/index.ts'
import type { Ctx } from '../step.ts'
import { decode } from '../text/encodings.ts'
import { brokenPackage } from './broken-package.ts'

export interface Bundle {
  result: BuildResult<{ write: false; metafile: true }>
  /** The text of each source, by its path from the site's root. */
  sources: Map<string, string>
}

/** Changes the text of a source before esbuild reads it. */
type Rewrite = (file: string, text: string) => string

const TEXT = /\.([cm]?[jt]sx?|json|css|txt)$/i

/** Runs esbuild so that each file that it reads, and each place where it looks, is an input. */
export async function bundle(
  ctx: Ctx,
  options: BuildOptions,
  rewrite: Rewrite = (_, text) => text,
): Promise<Bundle> {
  const root = fs.realpathSync(ctx.root)
  const sources = new Map<string, string>()
  try {
    const result = await build({
      // A tsconfig.json, here or above the site, would be an input that nothing tracks.
      tsconfigRaw: {},
      bundle: true,
      ...options,
      absWorkingDir: root,
      write: false,
      metafile: true,
      logLevel: 'silent',
      plugins: [...(options.plugins ?? []), tracking(ctx, root, sources, rewrite)],
    })
    return { result, sources }
  } catch (error) {
    const [first] = (error as BuildFailure).errors ?? []
    // Any fault in the sources comes as a list. Without one, esbuild's own program did not run.
    if (!first) throw brokenPackage('esbuild', error)
    if (first.detail instanceof Problem) throw first.detail
    // A package may yet be installed anywhere above the site.
    const isMissing = first.text.startsWith('Could not resolve')
    if (isMissing) ctx.distrust()
    const isOwn = first.location && !first.location.file.startsWith('<')
    throw new Problem(first.text, {
      file: isOwn ? first.location?.file : undefined,
      line: isOwn ? first.location?.line : undefined,
      hint: isMissing ? 'Check the path, or install the package.' : first.notes[0]?.text,
    })
  }
}

function tracking(ctx: Ctx, root: string, sources: Map<string, string>, rewrite: Rewrite): Plugin {
  const fromRoot = (file: string): string => path.relative(root, file).split(path.sep).join('/')
  const tracked = new Set<string>()
  const track = (file: string): void => {
    tracked.add(fromRoot(file))
  }

  const trackRelative = (target: string): void => {
    // A file that is named in full wins, so its neighbours may come and go.
    if (isFile(target)) {
      track(target)
      track(path.join(path.dirname(target), 'package.json'))
      return
    }
    // Which of x.ts, x.js and x/index.ts is meant depends on what lies beside it.
    for (const folder of [path.dirname(target), target]) {
      const listing = ctx.list(fromRoot(folder)) ?? {}
      for (const name of Object.keys(listing)) {
        if (listing[name] === 'link' || name === 'package.json') track(path.join(folder, name))
      }
    }
  }
  const trackPackage = (specifier: string, from: string): void => {
    const name = /^(@[^/]+\/)?[^/]+/.exec(specifier)?.[0] ?? specifier
    for (let folder = from; folder !== path.dirname(folder); folder = path.dirname(folder)) {
      const isAlias = specifier.startsWith('#')
      const manifest = path.join(folder, isAlias ? '' : `node_modules/${name}`, 'package.json')
      track(manifest)
      if (!isAlias) track(path.dirname(manifest))
      if (fs.existsSync(isAlias ? manifest : path.dirname(manifest))) {
        if (!isAlias)
          trackRelative(
            path.join(folder, 'node_modules', specifier, specifier === name ? 'index' : ''),
          )
        return
      }
    }
  }

  // esbuild takes import(`./x/${name}.js`) for a glob, and expands it without asking a plugin.
  const trackFolder = (folder: string, isDeep: boolean): void => {
    for (const [name, kind] of Object.entries(ctx.list(folder) ?? {})) {
      if (isDeep && kind === 'folder') trackFolder(path.posix.join(folder, name), isDeep)
    }
  }

  return {
    name: 'tracking',
    setup({ onResolve, onLoad, onEnd }) {
      onResolve({ filter: /./ }, ({ path: specifier, resolveDir, kind }) => {
        const isRelative = /^\.\.?(\/|$)/.test(specifier) || path.isAbsolute(specifier)
        if (!isRelative && /^[a-z]+:/.test(specifier)) return undefined
        // In CSS, a bare name is a file beside the importer if there is one, and else a package.
        const isEither = kind === 'import-rule' || kind === 'composes-from'
        const target = path.resolve(resolveDir, specifier)
        if (isRelative || isEither) trackRelative(target)
        if (!isRelative && !(isEither && isFile(target))) trackPackage(specifier, resolveDir)
        return undefined
      })
      onLoad({ filter: /./, namespace: 'file' }, ({ path: file }) => {
        const bytes = ctx.readBytes(fromRoot(file))
        if (!bytes || !TEXT.test(file)) return bytes && { contents: bytes, loader: 'default' }
        const { text } = decode(bytes)
        sources.set(fromRoot(file), text)
        return { contents: rewrite(fromRoot(file), text), loader: 'default' }
      })
      onEnd(({ metafile }) => {
        for (const [file, { imports }] of Object.entries(metafile?.inputs ?? {})) {
          for (const { path: glob } of imports.filter(({ external }) => external)) {
            const [, folder, rest = ''] = /^(\.[^*]*\/)([^/]*\*.*)/.exec(glob) ?? []
            if (folder)
              trackFolder(fromRoot(path.join(root, file, '..', folder)), rest.includes('/'))
          }
        }
        for (const file of [...tracked].sort()) {
          if (ctx.fileFacts(file) === undefined) ctx.list(file)
        }
      })
    },
  }
}

/** A link does not count: where it leads has to be tracked too. */
function isFile(file: string): boolean {
  return fs.existsSync(file) && fs.lstatSync(file).isFile()
}
