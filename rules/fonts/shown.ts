import { plainText } from '../html/text.ts'
import type { Ctx } from '../step.ts'

/** The characters that a page shows, each once and in order. */
export type Shown = string

export function shownIn(ctx: Ctx, html: string): Shown[] {
  return ctx.field('font-files', '', [0]) ? [union([plainText(html)])] : []
}

export function union(texts: string[]): string {
  return [...new Set(texts.join(''))].sort().join('')
}
