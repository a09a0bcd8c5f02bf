import { setting } from '../settings/read.ts'
import type { Ctx } from '../step.ts'
import { BODY_STEP } from './body.ts'
import type { Format } from './source.ts'

/** The heading that gives a page its title, if its front matter gives none. */
export function headingOf(ctx: Ctx, id: string, format: Format): string | undefined {
  if (format !== 'hbs') {
    const part = (key: 'title' | 'opening'): string | undefined =>
      ctx.field<string>(BODY_STEP[format], id, [key])
    return (isAnyHeadingATitle(ctx) ? part('opening') : undefined) ?? part('title')
  }
  // A template's output may depend on its title, so only a heading that is plain text counts.
  const body = ctx.field('source', id, 'body')
  const opening = isAnyHeadingATitle(ctx) ? /^\s*<h[2-6]\b[^>]*>([^<{&]+)<\/h/i.exec(body) : null
  return (opening ?? /<h1\b[^>]*>([^<{&]+)<\/h1>/i.exec(body))?.[1]?.trim()
}

export function isAnyHeadingATitle(ctx: Ctx): boolean {
  return setting(ctx, 'titles') === 'heading'
}
