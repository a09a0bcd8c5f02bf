import path from 'node:path'
import type { Inspector } from '../../engine/index.ts'
import { nameFrom } from '../../engine/on-disk.ts'
import { decodePath } from '../paths/paths.ts'
import { nearest } from '../text/nearest.ts'
import { UnknownTarget } from './errors.ts'
import { settingsOf } from './last-build.ts'
import { fromRoot } from './options.ts'

export interface Target {
  kind: 'output' | 'source'
  /** From the output folder, or from the site's root. */
  path: string
}

const MOST_NAMED = 8

/** Finds what somebody means by an output path, a URL, a file name or a source path. */
export function findTarget(inspector: Inspector, root: string, given: string): Target {
  const outputs = inspector.outputs()
  const isOutput = new Set(outputs)
  const isSource = (file: string): boolean => inspector.has(`@file:${file}`)
  const written = given.normalize().replace(/^\.\//, '')
  const local = nameFrom(root, given)
  const folder = path.resolve(root, inspector.folder ?? 'public')

  const inFolder = [fromRoot(folder, given), fromRoot(folder, path.resolve(root, given))]
  const output = [written, ...inFolder, ...asUrl(inspector, written)].find((name) =>
    isOutput.has(name),
  )
  const source = [given, written, local, `content/${written}`].find(isSource)
  if (output !== undefined) return { kind: 'output', path: output }
  if (source !== undefined) return { kind: 'source', path: source }

  const sources = inspector.keys('@file:').map((key) => key.slice('@file:'.length))
  for (const [kind, names] of [
    ['output', outputs],
    ['source', sources],
  ] as const) {
    const [only, ...others] = names
      .filter((name) => name.normalize().endsWith(`/${written}`))
      .sort()
    if (only !== undefined && others.length === 0) return { kind, path: only }
    if (only === undefined) continue
    const some = [only, ...others].slice(0, MOST_NAMED).join(', ')
    throw new UnknownTarget(
      `"${given}" could be any of ${others.length + 1} files`,
      `Name one in full: ${some}`,
    )
  }
  const guess = nearest(written, [...outputs, ...sources])
  const hint = guess ? `Did you mean ${guess}?` : 'Name an output, its URL or a source file.'
  throw new UnknownTarget(`the last build neither made nor read "${given}"`, hint)
}

function asUrl(inspector: Inspector, written: string): string[] {
  const { base = '/' } = settingsOf(inspector) ?? {}
  const pathname = decodePath(written.replace(/^https?:\/\/[^/]+|[?#].*/g, ''))
  const withoutBase = `${pathname}/`.startsWith(decodePath(base))
    ? [pathname.slice(decodePath(base).length)]
    : []
  return [...withoutBase, pathname].flatMap((one) => {
    const name = one.replace(/^\/|\/$/g, '')
    return [name, path.posix.join(name, 'index.html'), `${name}.html`]
  })
}
