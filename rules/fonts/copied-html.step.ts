import type { Ctx } from '../graph/context.ts'
import { textOfCopy } from './copies.ts'
import { type Shown, shownIn } from './shown.ts'

export function run(ctx: Ctx, file: string): Shown[] {
  ctx.origin = file
  return shownIn(ctx, textOfCopy(ctx, file))
}
