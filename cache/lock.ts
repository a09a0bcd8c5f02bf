// Lets one build at a time use a cache. The lock is SQLite's, on an empty database of its own, so
// the system lifts it when its holder dies and no stale lock is ever left.

import fs from 'node:fs'
import path from 'node:path'
import { Connection } from './connection.ts'
import { CacheDamaged } from './errors.ts'
import { takeFolder } from './folder.ts'

const RETRY_MS = 25

/** Makes the cache folder, waits for the lock, and returns the function that releases it. */
export async function lock(folder: string, onWait: () => void): Promise<() => void> {
  takeFolder(folder)
  for (let tries = 0; ; tries++) {
    const held = tryLock(path.join(folder, 'lock'))
    if (held) return () => held.close()
    if (tries === 0) onWait()
    await new Promise((resolve) => setTimeout(resolve, RETRY_MS))
  }
}

function tryLock(file: string): Connection | undefined {
  const connection = new Connection(file, { timeout: 0 })
  try {
    connection.script('PRAGMA journal_mode = MEMORY; BEGIN EXCLUSIVE')
    return connection
  } catch (error) {
    connection.close()
    if (/locked/.test((error as Error).message)) return undefined
    if (!(error instanceof CacheDamaged) || fs.statSync(file).size === 0) throw error
    fs.truncateSync(file)
    return tryLock(file)
  }
}
