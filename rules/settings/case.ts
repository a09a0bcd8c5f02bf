import type { Ctx } from '../graph/context.ts'
import { setting } from './read.ts'

/** These pair I with ı and İ with i. Only text that has such a letter asks for the language. */
function isTurkic(ctx: Ctx): boolean {
  return /^(tr|az)(-|$)/i.test(setting(ctx, 'language'))
}

export function lowerCase(ctx: Ctx, text: string): string {
  if (!/[Iİ]/.test(text) || !isTurkic(ctx)) return text.toLowerCase()
  return text.normalize().replaceAll('I', 'ı').replaceAll('İ', 'i').toLowerCase()
}

export function upperCase(ctx: Ctx, text: string): string {
  return (text.includes('i') && isTurkic(ctx) ? text.replaceAll('i', 'İ') : text).toUpperCase()
}
