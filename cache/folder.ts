// Sets up the cache's folder, and tells the cache's files from other people's. A folder that is
// named `.sitegraph` or has the marker is ours. Any other is refused if it holds somebody's file
// under a name that the cache needs.

import fs from 'node:fs'
import path from 'node:path'
import { CacheUnavailable } from './errors.ts'
import { APPLICATION_ID } from './schema.ts'

export const DATABASE = 'cache.db'

/** Marks the names in `NAMES` as ours in this folder, even if their files are damaged. */
const MARKER = '.sitegraph-cache'
const NAMES = /^(lock|cache\.db(-\w+)?|preview(-\d+)?|graph\.html)$/i
const IGNORE_ALL = '*\n'
const APPLICATION_ID_OFFSET = 68

/** Whether a name is one of a cache's own, given all the names in its folder. */
export function belongsToCache(name: string, listing: object): boolean {
  return MARKER in listing && (NAMES.test(name) || name === MARKER || name === '.gitignore')
}

/** Where outputs wait to be published. */
export function stagingIn(folder: string): string {
  return path.join(folder, `${DATABASE}-staged`)
}

/** Makes the cache's folder, or adopts one. Throws if that would overwrite somebody's file. */
export function takeFolder(folder: string): void {
  if (fs.existsSync(path.join(folder, MARKER))) return
  try {
    const stranger = strangerIn(folder)
    if (stranger) throw new Error(`it holds "${stranger}", which sitegraph did not make`)
    fs.mkdirSync(folder, { recursive: true })
    // A folder that holds other files is not ours to hide from git.
    const isAllOurs = fs.readdirSync(folder).every((name) => NAMES.test(name))
    if (isAllOurs) fs.writeFileSync(path.join(folder, '.gitignore'), IGNORE_ALL)
    fs.writeFileSync(path.join(folder, MARKER), '')
  } catch (error) {
    throw new CacheUnavailable((error as Error).message)
  }
}

/** The name of somebody's file that a cache in this folder would overwrite. */
export function strangerIn(folder: string): string | undefined {
  const isKnown = path.basename(folder) === '.sitegraph' || fs.existsSync(path.join(folder, MARKER))
  if (isKnown || !fs.existsSync(folder)) return undefined
  // A cache of format 1 has no marker, so it is recognized by the contents of its files.
  const hasCache = holdsCache(folder)
  return fs.readdirSync(folder).find((name) => {
    if (!NAMES.test(name)) return false
    if (/^preview/i.test(name)) return !holdsCache(path.join(folder, name))
    if (name !== 'lock') return !hasCache
    const isHidden = startOf(path.join(folder, '.gitignore'))?.toString() === IGNORE_ALL
    return startOf(path.join(folder, name))?.length !== 0 || !(hasCache || isHidden)
  })
}

function holdsCache(folder: string): boolean {
  const id = startOf(path.join(folder, DATABASE))?.subarray(APPLICATION_ID_OFFSET)
  return id?.length === 4 && id.readUInt32BE() === APPLICATION_ID
}

function startOf(file: string): Buffer | undefined {
  const start = Buffer.alloc(APPLICATION_ID_OFFSET + 4)
  let descriptor: number | undefined
  try {
    descriptor = fs.openSync(file, 'r')
    return start.subarray(0, fs.readSync(descriptor, start))
  } catch {
    return undefined
  } finally {
    if (descriptor !== undefined) fs.closeSync(descriptor)
  }
}
