import type { Ctx } from '../graph/context.ts'
import { textOfCopy } from './copies.ts'
import { type CssText, cssText } from './css-text.ts'

/** The text that a copied stylesheet shows. */
export function run(ctx: Ctx, file: string): CssText {
  ctx.origin = file
  return cssText(textOfCopy(ctx, file))
}
