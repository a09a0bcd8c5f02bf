import { prepareShown, type Shown } from '../fonts/shown.ts'
import { emitHtml } from '../html/emit.ts'
import type { Ctx } from '../step.ts'
import { Render } from '../templates/render.ts'
import { Scope } from '../templates/scope.ts'
import { nearest } from '../text/nearest.ts'
import { ITEMS } from './body.ts'
import { bodyPart, withLinks } from './content.ts'
import { withOwnHead } from './extra-head.ts'
import { placeOfKey } from './fields.ts'
import { isHtmlPath } from './paths.ts'

/** Puts a page, or the page of its list that `number` names, into its layout and emits it. */
export function renderPage(ctx: Ctx, id: string, path: string, number?: number): Shown[] {
  prepareShown(ctx)
  const content = (): string => {
    const html = withLinks(ctx, id, bodyPart(ctx, id, 'html') ?? '', (url) =>
      scope.pages.brokenLinks.add(url),
    )
    if (!bodyPart(ctx, id, 'hasItems')) return html
    return html.replace(ITEMS, () => (number ? render.template('items', root) : ''))
  }
  const scope: Scope = new Scope(ctx, { id, content })
  const render = new Render(scope)
  const root = scope.root(number)
  const layout = bodyPart(ctx, id, 'isDocument')
    ? undefined
    : chooseLayout(ctx, id, render, number ? 'list' : 'page')
  const html = layout ? render.template(layout, root) : content()
  if (!isHtmlPath(path)) {
    ctx.emit(path, html)
    return []
  }
  return emitHtml(ctx, path, withOwnHead(ctx, id, html), { id, scope })
}

/** `undefined` for a page that wants none. */
function chooseLayout(ctx: Ctx, id: string, render: Render, usual: string): string | undefined {
  const named = ctx.field<string>('meta', id, ['fields', 'template'])
  if (named === undefined) return usual
  const name = named.replace(/\.(hbs|html|njk|liquid)$/i, '')
  // Jekyll sites say "layout: page" on index pages too, where it must not cost them their list.
  if (render.has(name))
    return name === 'page' && !ctx.field('templates', '', ['page']) ? usual : name
  if (/^(false|none|null)$/i.test(name)) return undefined
  const guess = nearest(name, Object.keys(ctx.get('templates')))
  ctx.warn(`there is no template "${named}", so ${usual}.hbs was used`, {
    ...placeOfKey(ctx, id, 'template'),
    hint: guess ? `Did you mean "${guess}"?` : `Create templates/${name}.hbs, or remove the key.`,
  })
  return usual
}
