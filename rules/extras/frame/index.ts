import { decodeHTML } from 'entities/decode'
import { defineRule, type FileContext, Problem, type RuleContext, type RuleFile } from 'sitegraph'
import { compose } from './compose.ts'
import { contentFolder, partsOf } from './files.ts'
import type { Directive } from './header.ts'

const literal = (path: string): string => path.replace(/[\\*?[\]{}()!+@|]/g, '\\$&')

const pages = defineRule({
  name: 'frame',
  match: (ctx: FileContext) => [
    `${contentFolder(ctx)}**/*.frame`,
    ...partsOf(ctx)
      .filter((part) => part.endsWith('.frame'))
      .map((part) => `!${literal(part)}`),
  ],
  build(file, ctx) {
    const { html, hasLayout, dest } = compose(ctx, file.path)
    ctx.page({
      title: titleOf(html),
      path: dest && pathIn(ctx, dest, file),
      template: hasLayout ? 'none' : undefined,
      body: html,
    })
  },
})

/** With no `build`, this keeps panes, layouts and imports from being published. */
const parts = defineRule({
  name: 'frame-parts',
  match: (ctx: FileContext) =>
    partsOf(ctx)
      .filter((part) => part.startsWith(contentFolder(ctx)))
      .map(literal),
})

export default [pages, parts]

function titleOf(html: string): string | undefined {
  const head = html.replace(/<!--.*?-->|<(svg|script)\b.*?<\/\1>/gis, '')
  const title = /<title\b[^>]*>([^<]*)/i.exec(head)?.[1] ?? ''
  return decodeHTML(title).replace(/\s+/g, ' ').trim() || undefined
}

function pathIn(ctx: RuleContext, { target, file, line }: Directive, page: RuleFile): string {
  if (/^[a-z][a-z\d+.-]*:|(^|[/\\])\.\.($|[/\\])/i.test(target)) {
    const hint = 'Name it from the top of the output folder, with no "..".'
    throw new Problem(`"${target}" is not a folder inside the output folder`, { file, line, hint })
  }
  const name = ctx.site.orderPrefix ? page.name.replace(/^\d{1,3}[_-](?=\D)/, '') : page.name
  const isPretty = ctx.site.urls === 'pretty' && name !== 'index' && name !== '404'
  // A path is read as a URL is, and a file's name is not one.
  return `${target}/${encodeURIComponent(name)}${isPretty ? '/' : '.html'}`
}
