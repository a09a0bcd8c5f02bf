import { hash } from '../../engine/for-rules.ts'

/** In hexadecimal, as some disks and hosts do not tell capitals from small letters. */
export function shortHash(content: string | Uint8Array): string {
  return Buffer.from(hash(content), 'base64url').toString('hex', 0, 5)
}
