import fs from 'node:fs'
import path from 'node:path'
import { onDisk } from '../../engine/on-disk.ts'
import type { Ctx } from '../graph/context.ts'

/**
 * Makes an input of where a path really leads, since that is where a file's own imports start. So
 * a link on the way cannot be made, repointed or removed unseen.
 *
 * Each build has to follow a link again. Any other name costs only the stat of its folder.
 */
export function trackLinks(ctx: Ctx, file: string): void {
  // What is not there is tracked by those who look for it.
  if (file === '' || !fs.existsSync(onDisk(ctx.root, file))) return
  let folder = ''
  for (const name of file.split('/')) {
    const entry = folder ? `${folder}/${name}` : name
    // The folders that hold the site are not listed: they are busy, and may be private.
    const kind = name === '..' || isAboveSite(folder) ? undefined : ctx.entry(folder, name)
    const isPlain = name === '..' || kind === 'file' || kind === 'folder'
    folder = (isPlain ? undefined : ctx.targetOf(entry)) ?? entry
  }
}

function isAboveSite(folder: string): boolean {
  return path.posix.basename(folder) === '..'
}
