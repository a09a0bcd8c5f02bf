import type { Ctx } from '../graph/context.ts'
import { needImage } from '../images/links.ts'
import { isUntouched } from '../pages/defaults.ts'
import type { Copy } from '../sources/sources.step.ts'
import { copyStep } from '../sources/steps.ts'

/** Publishes a file that is no page: converted if it is an image, and else as it is. */
export function needCopy(ctx: Ctx, [source, output, isImage]: Copy): void {
  if (isImage && !isUntouched(ctx, source)) needImage(ctx, source, output)
  else ctx.need(copyStep, [source, output])
}
