// The two kinds of file, as Markdown. A page's copy is made from its HTML, in which includes,
// shortcodes and links are settled already, whatever it was written in.
import type { Element, Nodes as HtmlNode } from 'hast'
import { fromHtml } from 'hast-util-from-html'
import { defaultHandlers, type Handle, toMdast } from 'hast-util-to-mdast'
import type { ListItem, PhrasingContent, Root, RootContent } from 'mdast'
import { gfmToMarkdown } from 'mdast-util-gfm'
import { toMarkdown } from 'mdast-util-to-markdown'
import { html, type Page, plainText, type ReadContext, replaceUrls } from 'sitegraph'

/** What only helps on a screen. */
const FOR_SCREENS = ['toc', 'headerlink', 'footnote-backref', 'linenos']
const FORMULA = /<math[\s>](?:(?!<math[\s>]).)*?<\/math>/gs

/** `llms.txt`: the site's name and description, and a link to each copy, by top folder. */
export function indexOf(ctx: ReadContext, pages: { page: Page; url: string }[]): string {
  const sections = new Map<string, ListItem[]>([['', []]])
  for (const { page, url } of pages) {
    const [folder = ''] = ctx.about(page).folder.split('/', 1)
    const link: PhrasingContent = {
      type: 'link',
      url: absolute(ctx, url),
      children: [text(page.title)],
    }
    const children = page.description ? [link, text(`: ${page.description}`)] : [link]
    const item: ListItem = { type: 'listItem', children: [{ type: 'paragraph', children }] }
    if (!sections.get(folder)?.push(item)) sections.set(folder, [item])
  }
  const titleOf = (folder: string): string =>
    (folder && pages.find(({ page }) => page.url === ctx.folder(folder).url)?.page.title) ||
    folder.replace(/^./u, (first) => first.toUpperCase()) ||
    'Pages'
  const lists = [...sections]
    .filter(([, items]) => items.length > 0)
    .sort(([a], [b]) => (a < b ? -1 : 1))
    .flatMap(([folder, children]): RootContent[] => [
      { type: 'heading', depth: 2, children: [text(titleOf(folder))] },
      { type: 'list', spread: false, children },
    ])
  return written([...opening(ctx.head.siteTitle, ctx.site.description), ...lists])
}

export function copyOf(ctx: ReadContext, page: Page): string {
  const body = String(page.content)
    .slice(ctx.about(page).heading.length)
    .replace(FORMULA, (formula) => String(html`<code>${plainText(formula)}</code>`))
  const tree = fromHtml(
    replaceUrls(body, (url) => (/^\/(?!\/)/.test(url) ? absolute(ctx, url) : undefined)),
    { fragment: true },
  )
  prune(tree)
  const { children } = toMdast(tree, {
    handlers: HANDLERS,
    nodeHandlers: { comment: () => undefined },
  }) as Root
  return written([...opening(page.title, page.description), ...children])
}

const HANDLERS: Record<string, Handle> = {
  a(state, node) {
    const label = hasClass(node, 'footnote-ref') ? labelOf(node.properties.href) : undefined
    return label
      ? { type: 'footnoteReference', identifier: label, label }
      : defaultHandlers.a(state, node)
  },
  div(state, node) {
    if (hasClass(node, 'admonition')) return defaultHandlers.blockquote(state, node)
    if (!hasClass(node, 'footnote')) return defaultHandlers.div(state, node)
    const notes = elementsIn(node).flatMap(elementsIn)
    return notes.map((note) => {
      const label = labelOf(note.properties.id)
      return {
        type: 'footnoteDefinition',
        identifier: label,
        label,
        children: state.toFlow(state.all(note)) as never,
      }
    })
  },
  label: (state, node) => ({
    type: 'paragraph',
    children: [{ type: 'strong', children: state.all(node) as never }],
  }),
  svg(_, node) {
    const words = descendants(node).filter(({ tagName }) => /^(title|text)$/.test(tagName))
    return words.length > 0 ? text(words.map(textIn).join(', ')) : undefined
  },
}

function prune(node: HtmlNode): void {
  if (!('children' in node)) return
  const isForScreens = (child: HtmlNode): boolean =>
    child.type === 'element' &&
    (hasClass(child, ...FOR_SCREENS) || child.properties.type === 'radio')
  for (const [at, child] of node.children.entries()) {
    const before = node.children[at - 1]
    if (isForScreens(child) && before?.type === 'text') before.value = before.value.trimEnd()
    prune(child)
  }
  node.children = node.children.filter((child) => !isForScreens(child)) as never
}

function opening(title: string, description?: string): RootContent[] {
  const heading: RootContent = { type: 'heading', depth: 1, children: [text(title)] }
  if (!description) return [heading]
  return [
    heading,
    { type: 'blockquote', children: [{ type: 'paragraph', children: [text(description)] }] },
  ]
}

function written(children: RootContent[]): string {
  const options = { bullet: '-', rule: '-', resourceLink: true } as const
  return toMarkdown(
    { type: 'root', children },
    { ...options, extensions: [gfmToMarkdown({ tablePipeAlign: false })] },
  )
}

/** With the base path, and with the host if the site names one. */
function absolute({ site }: ReadContext, url: string): string {
  const path = url.startsWith(site.base) ? url : site.base + url.slice(1)
  return site.url ? new URL(site.url).origin + path : path
}

function text(value: string): PhrasingContent {
  return { type: 'text', value: value.replace(/\s+/g, ' ') }
}

function labelOf(id: unknown): string {
  return String(id)
    .replace(/^#?(.*fn[:-])?/, '')
    .replace(/[^\w-]/g, '')
}

function hasClass({ properties: { className } }: Element, ...names: string[]): boolean {
  return Array.isArray(className) && names.some((name) => className.includes(name))
}

function elementsIn({ children }: Element): Element[] {
  return children.filter((child) => child.type === 'element')
}

function descendants(node: Element): Element[] {
  return elementsIn(node).flatMap((child) => [child, ...descendants(child)])
}

function textIn(node: HtmlNode): string {
  if (node.type === 'text') return node.value
  return 'children' in node ? node.children.map(textIn).join('') : ''
}
