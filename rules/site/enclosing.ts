import fs from 'node:fs'
import path from 'node:path'
import { SETTINGS_FILES } from '../settings/read.ts'
import { UsageError } from './errors.ts'

export const SOURCE_FOLDERS: string[] = 'content templates data fonts assets static rules'.split(
  ' ',
)

/** Refuses a folder of a site's sources, where a build would leave its output among them. */
export function refuseInnerFolder(root: string): void {
  const has = (folder: string, ...names: string[]): boolean =>
    names.some((name) => fs.existsSync(path.join(folder, name)))
  if (has(root, ...SETTINGS_FILES, 'content')) return
  // With no settings above, a folder that was named, or built before, is a bare site of its own.
  const isUnasked = root === process.cwd() && !has(root, '.sitegraph')
  const parts = root.split(path.sep)
  for (let up = 1; up < parts.length; up++) {
    const name = parts.at(-up) ?? ''
    if (!SOURCE_FOLDERS.includes(name)) continue
    const site = path.resolve(root, '../'.repeat(up))
    const isSite = has(site, ...SETTINGS_FILES) && has(site, 'content')
    if (!isSite && !(isUnasked && up === 1 && name === 'content')) continue
    throw new UsageError(
      `this is inside the ${name}/ folder of a site, which is ${up === 1 ? 'one folder' : `${up} folders`} up`,
      `Run the command in ${path.relative('.', site) || '.'}, or give --out to build this folder alone.`,
    )
  }
}
