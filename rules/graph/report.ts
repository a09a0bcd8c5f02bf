import { diagnostic } from '../../engine/for-builds.ts'
import type { Place } from '../../engine/for-rules.ts'
import type { Ctx } from './context.ts'
import { errorStep } from './steps.ts'

/** Reports an error without failing, for a step whose other work is still good. */
export function reportError(ctx: Ctx, message: string, place: Place): void {
  ctx.need(errorStep, diagnostic(message, place))
}
