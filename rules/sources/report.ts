import { diagnostic, type Place } from '../../engine/diagnostic.ts'
import type { Ctx } from '../step.ts'

/** Reports an error without failing, for a step whose other work is still good. */
export function reportError(ctx: Ctx, message: string, place: Place): void {
  ctx.need('error', JSON.stringify(diagnostic(message, place)))
}
