import { diagnostic, type Place } from '../../engine/diagnostic.ts'
import * as steps from '../steps.ts'
import type { Ctx } from './context.ts'

/** Reports an error without failing, for a step whose other work is still good. */
export function reportError(ctx: Ctx, message: string, place: Place): void {
  ctx.need(steps.error, diagnostic(message, place))
}
