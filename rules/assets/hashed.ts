import { hash } from '../../engine/fingerprint.ts'
import type { Ctx } from '../step.ts'

/** In hexadecimal, as some disks and hosts do not tell capitals from small letters. */
export function shortHash(content: string | Uint8Array): string {
  return Buffer.from(hash(content), 'base64url').toString('hex', 0, 5)
}

export function isHashing(ctx: Ctx): boolean {
  return ctx.field('settings', '', ['assets', 'hash']) === true
}

export function withHash(output: string, content: string): string {
  return output.replace(/(\.[^./]+)?$/, (extension) => `.${shortHash(content)}${extension}`)
}
