// Between the graph's names for files and the system's. The root may be a link, and `..` then leads
// above the folder that it points to, which `path.join` and `path.relative` do not know.
import fs from 'node:fs'
import path from 'node:path'

/** The path to open for a file that is named from the root. */
export function onDisk(root: string, file: string): string {
  return path.join(file.includes('..') ? realPath(root) : root, file)
}

/** The reverse of `onDisk`. */
export function nameFrom(root: string, file: string): string {
  const from = (folder: string): string => path.relative(folder, file).split(path.sep).join('/')
  return from(root).startsWith('..') ? from(realPath(root)) : from(root)
}

/** What is not there keeps its name. */
export function realPath(file: string): string {
  try {
    return fs.realpathSync(file)
  } catch {
    return file
  }
}
