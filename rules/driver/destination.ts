import fs from 'node:fs'
import path from 'node:path'
import { liesIn, realPath } from '../../engine/disk/index.ts'
import type { Destination } from '../../engine/for-builds.ts'
import { Problem } from '../../engine/for-rules.ts'
import { SOURCE_FOLDERS } from '../file-types.ts'
import type { Root } from '../root/site-root.ts'
import { hiddenPageIn } from './enclosing.ts'

interface Folders {
  root: string
  cache: string
  /** Absolute. */
  output: string
}

/** Where the outputs go. A folder in which writing or cleaning could harm the sources is refused. */
export async function destinationOf(folders: Folders, site: Root): Promise<Destination> {
  const [root, output] = [realPath(folders.root), realPath(folders.output)]
  const cache = realPath(folders.cache)
  const name = path.relative(folders.root, folders.output) || '.'
  const refuse = (reason: string): never => {
    throw new Problem(`the output folder "${name}" ${reason}`, {
      hint: 'Choose a folder of its own, such as public.',
    })
  }
  if (liesIn(root, output)) refuse('holds the sources')
  for (const folder of site.content === '' ? ['.git'] : [...SOURCE_FOLDERS, '.git']) {
    const source = realPath(path.join(root, folder))
    if (liesIn(source, output) && fs.existsSync(source)) refuse('holds the sources')
    if (liesIn(output, source)) refuse(`is inside ${folder}/`)
  }
  if (liesIn(cache, output) && !/^\.[^.]/.test(path.relative(output, cache)))
    refuse('holds the cache')
  const page = site.content === '' && name !== 'public' && hiddenPageIn(root, output)
  if (page) refuse(`holds pages, such as ${page}`)

  const isNamed = output === path.resolve(root, site.output)
  const destination = { folder: folders.output, isOwn: isNamed && isInProject(root, output) }
  if (site.keep.length === 0) return destination
  const { matcher } = await import('../paths/globs.ts')
  const globs = site.keep.map((glob) => glob.replace(/^\.?\/|\/$/g, ''))
  return { ...destination, isKept: matcher(globs.flatMap((glob) => [glob, `${glob}/**`])) }
}

/** Whether a folder is inside the site, or inside the repository that holds it. */
function isInProject(root: string, folder: string): boolean {
  if (liesIn(folder, root)) return true
  for (let above = root; above !== path.dirname(above); above = path.dirname(above)) {
    if (fs.existsSync(path.join(above, '.git'))) return liesIn(folder, above)
  }
  return false
}
