import type { Ctx } from '../graph/context.ts'
import { textOfCopy } from './copies.ts'
import { type Shown, shownIn } from './shown.ts'

/** The characters that a copied HTML file shows. */
export function run(ctx: Ctx, file: string): Shown[] {
  ctx.origin = file
  return shownIn(ctx, textOfCopy(ctx, file))
}
