import fs from 'node:fs'
import path from 'node:path'
import { Connection } from './connection.ts'
import { CacheDamaged, CacheUnavailable } from './errors.ts'

const RETRY_MS = 25

/**
 * Makes the cache folder, waits until nobody else is building with it, and returns the release.
 * The lock is SQLite's, on an empty database, so the system lifts it when its holder dies.
 */
export async function lock(folder: string, onWait: () => void): Promise<() => void> {
  createFolder(folder)
  for (let tries = 0; ; tries++) {
    const held = tryLock(path.join(folder, 'lock'))
    if (held) return () => held.close()
    if (tries === 0) onWait()
    await new Promise((resolve) => setTimeout(resolve, RETRY_MS))
  }
}

function createFolder(folder: string): void {
  const ignore = path.join(folder, '.gitignore')
  if (fs.existsSync(ignore)) return
  try {
    fs.mkdirSync(folder, { recursive: true })
    // A folder that holds other files is not ours to hide from git.
    const isOurs = fs.readdirSync(folder).every((name) => /^(lock|cache\.db)/.test(name))
    if (isOurs) fs.writeFileSync(ignore, '*\n')
  } catch (error) {
    throw new CacheUnavailable((error as Error).message)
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
