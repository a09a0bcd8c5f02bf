import { formatOf, PAGE_FORMATS } from '../file-types.ts'
import type { Ctx } from '../graph/context.ts'
import { needImage } from '../images/links.ts'
import { isUntouched, warnIfTemplate } from '../pages/defaults.ts'
import { membersOf } from '../sources/groups.ts'
import * as steps from '../steps.ts'

const TEMPLATE = /\.(njk|nunjucks|liquid|jinja2?|j2|twig|tera|gohtml)$/i

/** Publishes one group of source files. */
export function run(ctx: Ctx, group: string): void {
  prepareTexts(ctx, group)
  for (const id of membersOf(ctx, group)) ctx.need(steps.page, id)
  for (const [source, output, isImage] of ctx.field(steps.sources, 'copies', group) ?? []) {
    if (isImage && !isUntouched(ctx, source)) needImage(ctx, source, output)
    else ctx.need(steps.copy, [source, output])
    if (TEMPLATE.test(source) && source.startsWith(ctx.field(steps.siteFolders, 'content')))
      warnIfTemplate(ctx, source)
  }
}

/** Parsing comes first, so that the workers have a queue and no render has to wait halfway. */
function prepareTexts(ctx: Ctx, group: string): void {
  const published = ctx.keys(steps.entries, group, 'pages')
  for (const format of PAGE_FORMATS.filter(({ kind }) => kind === 'prose'))
    ctx.prepare(
      format.body,
      published.filter((id) => formatOf(id) === format),
    )
}
