import fs from 'node:fs'
import path from 'node:path'
import { type Destination, Problem } from '../../engine/index.ts'
import type { Root } from '../sources/site.ts'
import { SOURCE_FOLDERS } from './enclosing.ts'

interface Folders {
  root: string
  cache: string
  /** Absolute. */
  output: string
}

/** Where the outputs go. A folder in which writing or cleaning could harm the sources is refused. */
export async function destinationOf(
  folders: Folders,
  { keep, content }: Root,
  isClean: boolean,
): Promise<Destination> {
  const [root, output] = [real(folders.root), real(folders.output)]
  const name = path.relative(folders.root, folders.output) || '.'
  const refuse = (reason: string): never => {
    throw new Problem(`the output folder "${name}" ${reason}`, {
      hint: 'Choose a folder of its own, such as public.',
    })
  }
  if (isWithin(root, output)) refuse('holds the sources')
  for (const folder of content === '' ? ['.git'] : [...SOURCE_FOLDERS, '.git']) {
    const source = real(path.join(root, folder))
    if (isWithin(source, output) && fs.existsSync(source)) refuse('holds the sources')
    if (isWithin(output, source)) refuse(`is inside ${folder}/`)
  }
  const cache = real(folders.cache)
  if (isWithin(cache, output) && !/^\.[^.]/.test(path.relative(output, cache)))
    refuse('holds the cache')

  if (!isClean || keep.length === 0) return { folder: folders.output }
  const { matcher } = await import('../code/globs.ts')
  const globs = keep.map((glob) => glob.replace(/^\.?\/|\/$/g, ''))
  return { folder: folders.output, isKept: matcher(globs.flatMap((glob) => [glob, `${glob}/**`])) }
}

function isWithin(inner: string, outer: string): boolean {
  return inner === outer || inner.startsWith(outer.endsWith(path.sep) ? outer : outer + path.sep)
}

/** Behind its links, as far as it exists. */
function real(file: string): string {
  if (fs.existsSync(file)) return fs.realpathSync.native(file)
  const above = path.dirname(file)
  return above === file ? file : path.join(real(above), path.basename(file))
}
