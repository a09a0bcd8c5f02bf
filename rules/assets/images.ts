import type { Replacement } from '../html/urls.ts'
import { urlOf } from '../pages/paths.ts'
import { setting } from '../settings/read.ts'
import type { Ctx } from '../step.ts'

/** Publishes an image. `output` is where a plain copy of it goes. */
export function needImage(ctx: Ctx, source: string, output: string): void {
  ctx.need('copy', JSON.stringify([source, output]))
}

/** What a link to an image becomes. */
export function imageLink(ctx: Ctx, _source: string, output: string): Replacement {
  return { url: urlOf(output, setting(ctx, 'base')) }
}
