import fs from 'node:fs'
import path from 'node:path'
import { realPath } from '../engine/disk/index.ts'
import { decode } from '../rules/surface/common.ts'

/** A file's text as builds read it, or '' if it cannot be read. */
export function textOf(root: string, file: string): string {
  try {
    return decode(fs.readFileSync(path.resolve(realPath(root), file))).text
  } catch {
    return ''
  }
}
