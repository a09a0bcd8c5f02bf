import fs from 'node:fs'
import { hashPieces } from './fingerprint.ts'

const PIECE_BYTES = 1 << 20
let piece: Buffer | undefined

/** Hashes a file of any size in little memory. `onPiece` sees the very bytes that were hashed. */
export function hashFile(file: string, onPiece?: (bytes: Buffer) => void): string {
  piece ??= Buffer.allocUnsafe(PIECE_BYTES)
  const buffer = piece
  const descriptor = fs.openSync(file, 'r')
  try {
    return hashPieces((into) => {
      for (let size = fs.readSync(descriptor, buffer); size > 0; ) {
        into.update(buffer.subarray(0, size))
        onPiece?.(buffer.subarray(0, size))
        size = fs.readSync(descriptor, buffer)
      }
    })
  } finally {
    fs.closeSync(descriptor)
  }
}

/** Whether a path with `/` between its parts stays below the folder that it is relative to. */
export function staysInside(path: string): boolean {
  return !/(^|\/)\.{0,2}(\/|$)|[\\\0]|^[a-z]:\//i.test(path)
}

/** `a/b/c` gives `a` and `a/b`. */
export function foldersAbove(path: string): string[] {
  const folders: string[] = []
  for (let end = path.indexOf('/'); end > 0; end = path.indexOf('/', end + 1)) {
    folders.push(path.slice(0, end))
  }
  return folders
}
