import fs from 'node:fs'
import path from 'node:path'
import { systemReason } from '../engine/for-rules.ts'
import { printError } from './diagnostics.ts'

/** Writes a file that is not there yet, or says why it cannot. */
export function writeNewFile(file: string, content: string | Buffer): boolean {
  try {
    fs.mkdirSync(path.dirname(file), { recursive: true })
    fs.writeFileSync(file, content, { flag: 'wx' })
    return true
  } catch (error) {
    const hint = 'Check that its folder is a folder that you may write to, and try again.'
    printError({ file, message: `cannot be written: ${systemReason(error)}`, hint })
    return false
  }
}
