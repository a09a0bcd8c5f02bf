import { KEYS } from '../../engine/fingerprint.ts'
import { needImage } from '../assets/images.ts'
import { typeOf } from '../file-types.ts'
import { isUntouched, warnIfTemplate } from '../pages/defaults.ts'
import type { Ctx } from '../step.ts'
import { membersOf } from './groups.ts'
import type { Copy } from './rule.ts'

const TEMPLATE = /\.(njk|nunjucks|liquid|jinja2?|j2|twig|tera|gohtml)$/i

/** Publishes one group of source files. */
export function run(ctx: Ctx, group: string): void {
  prepareTexts(ctx, group)
  for (const id of membersOf(ctx, group)) ctx.need('page', id)
  for (const [source, output, type] of ctx.field<Copy[]>('sources', '', ['copies', group]) ?? []) {
    if (type === 'image' && !isUntouched(ctx, source)) needImage(ctx, source, output)
    else ctx.need('copy', JSON.stringify([source, output]))
    if (TEMPLATE.test(source) && source.startsWith(ctx.field('layout', '', 'content')))
      warnIfTemplate(ctx, source)
  }
}

/** Parsing comes first, so that the workers have a queue and no render has to wait halfway. */
function prepareTexts(ctx: Ctx, group: string): void {
  const published = ctx.field<string[]>('entries', group, ['pages', KEYS]) ?? []
  ctx.prepare(
    'markdown',
    published.filter((id) => typeOf('content', id) === 'markdown'),
  )
}
