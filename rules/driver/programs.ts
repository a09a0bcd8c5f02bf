import fs from 'node:fs'
import path from 'node:path'
import { hash } from '../../engine/fingerprint.ts'

/** Larger ones are known by their size and date, because every build looks. */
const LARGEST_HASHED = 1 << 20

/** A value that changes when the program that a name finds does, or `null` if it finds none. */
export function identifyProgram(name: string): string | null {
  const { PATH = '', PATHEXT = '' } = process.env
  // Beside x.cmd, npm leaves a script named x that Windows does not run.
  const endings = [...PATHEXT.split(';').filter(Boolean), '']
  for (const folder of path.isAbsolute(name) ? [''] : PATH.split(path.delimiter).filter(Boolean)) {
    for (const file of endings.map((ending) => path.join(folder, name + ending))) {
      try {
        fs.accessSync(file, fs.constants.X_OK)
        const { size, mtimeMs } = fs.statSync(file)
        return hash(size > LARGEST_HASHED ? `${size} ${mtimeMs}` : fs.readFileSync(file))
      } catch {
        // Not there, or no program: the search goes on, as the system's would.
      }
    }
  }
  return null
}
