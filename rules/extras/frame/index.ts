import { decodeHTML } from 'entities/decode'
import { defineRule, type FileContext } from 'sitegraph'
import { addressOf } from './address.ts'
import { compose } from './compose.ts'
import { contentFolder, literal, partsOf } from './files.ts'
import { chainOf, loadFrame } from './load.ts'

const pages = defineRule({
  name: 'frame',
  match: (ctx: FileContext) => [
    `${contentFolder(ctx)}**/*.frame`,
    ...partsOf(ctx)
      .filter((part) => part.endsWith('.frame'))
      .map((part) => `!${literal(part)}`),
  ],
  build(file, ctx) {
    const page = loadFrame(ctx, file.path)
    const address = addressOf(ctx, file, chainOf(page).find(({ dest }) => dest)?.dest)
    const html = compose(ctx, page, address)
    ctx.page({
      title: titleOf(html) ?? page.title,
      path: address.path,
      template: page.layout ? 'none' : undefined,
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
