import { defineRule, type ReadContext } from 'sitegraph'
import { SCRIPT } from '../script.ts'

const SCRIPT_URL = '/assets/sitegraph-spa.js'

export default defineRule({
  name: 'spa',
  build(ctx) {
    if (!ctx.locate(SCRIPT_URL)) ctx.emit(SCRIPT_URL, SCRIPT)
  },
  transform(html, page, ctx) {
    if (!/(^|[\s,])spa($|[\s,])/i.test(String(page.behaviors))) return undefined
    checkRoutes(html, ctx)
    const at = html.search(/<\/head\s*>|<body\b|$/i)
    return `${html.slice(0, at)}<script defer src="${SCRIPT_URL}"></script>\n${html.slice(at)}`
  },
})

function checkRoutes(html: string, ctx: ReadContext): void {
  const valuesOf = (attribute: string): string[] => {
    const pattern = `<[a-z][^<>]*\\s${attribute}\\s*=\\s*(?:"([^"]*)"|'([^']*)'|([^\\s>]+))`
    const found = html.replace(/<!--.*?-->/gs, '').matchAll(new RegExp(pattern, 'gi'))
    return [...found].map((match) =>
      match
        .slice(1)
        .join('')
        .replace(/^#?\/?/, ''),
    )
  }
  const panels = new Set([...valuesOf('data-route-panel'), ...valuesOf('id')])
  for (const route of new Set(valuesOf('data-route'))) {
    if (route === '' || panels.has(route)) continue
    ctx.warn(`the route "${route}" has no panel`, {
      hint: `Add data-route-panel="${route}" to the element that it shows.`,
    })
  }
}
