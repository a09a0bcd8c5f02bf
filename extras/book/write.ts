import type { RuleContext } from 'sitegraph'
import { Chapter } from './chapter.ts'
import { type DomElement, type DomNode, findAll, parse } from './dom.ts'
import { escapeProse, escapeText, escapeUrl, safeName } from './escape.ts'
import { type Figure, figureOf } from './figures.ts'
import type { Book, OutlineEntry } from './outline.ts'
import { setupFor } from './setup.ts'
import { fillTemplate } from './template.ts'

export interface Manuscript {
  tex: string
  figures: Figure[]
}

interface BookPart extends OutlineEntry {
  nodes: DomNode[]
}

/** Beside the book's LaTeX. */
export function figureFolder({ key }: Book): string {
  return safeName(key)
}

export async function writeBook(ctx: RuleContext, book: Book): Promise<Manuscript> {
  const parts = book.entries.map((entry) => ({
    ...entry,
    nodes: parse(ctx.locate(entry.url)?.page?.content ?? ''),
  }))
  const figures = await figuresIn(ctx, parts)
  const labels = labelsIn(parts)
  const chapters = parts.map(({ url, title, depth, nodes }) =>
    new Chapter(nodes, depth, safeName(url), {
      label: (id) => (id ? labels.get(`${url}#${id}`) : undefined),
      link(href, text) {
        const [page, id] = targetOf(href, url)
        const label = labels.get(`${page}#${id}`) ?? labels.get(page)
        if (label) return `\\hyperref[${label}]{${text}}`
        const address = addressOf(href, ctx.site.url)
        return address ? `\\href{${escapeUrl(address)}}{${text}}` : text
      },
      image: (element) => image(element, figures.get(element.attribs.src ?? '')),
    }).write(title),
  )

  const [top] = book.entries
  const index = ctx.locate(top?.url ?? '')?.page
  const author = index?.authors.join(', ') || ctx.site.author
  const words = {
    title: escapeText(top?.title ?? book.key),
    description: escapeText(index?.description ?? ''),
    author: escapeText(author),
    site: escapeText(ctx.site.title),
    body: chapters
      .join('\n\n')
      .replace(/\n\s*\n\s*/g, '\n\n')
      .trim(),
  }
  const language = index?.language ?? ctx.site.language
  const setup = setupFor(Object.values(words).join(''), language, figureFolder(book))
  return { tex: fillTemplate(ctx, { ...words, setup }), figures: [...new Set(figures.values())] }
}

/** By the `src` of each image. */
async function figuresIn(ctx: RuleContext, parts: BookPart[]): Promise<Map<string, Figure>> {
  const images = parts.flatMap(({ nodes }) => findAll(({ name }) => name === 'img', nodes))
  // Every read comes before the slow work, as a read may start the rule again.
  const sources = images.map(({ attribs: { src = '' } }) => ({ src, file: ctx.locate(src)?.file }))
  const [byFile, figures] = [new Map<string, Figure | undefined>(), new Map<string, Figure>()]
  for (const { src, file } of sources) {
    if (file === undefined) continue
    if (!byFile.has(file)) byFile.set(file, await figureOf(ctx, file))
    const figure = byFile.get(file)
    if (figure) figures.set(src, figure)
  }
  return figures
}

/** The label of each page by its URL, and of each place that a link leads to by `url#id`. */
function labelsIn(parts: BookPart[]): Map<string, string> {
  const [places, wanted] = [new Set<string>(), new Set<string>()]
  for (const { url, nodes } of parts) {
    for (const { attribs } of findAll(() => true, nodes)) {
      places.add(`${url}#${attribs.id ?? attribs.name ?? ''}`)
      if (attribs.href) wanted.add(targetOf(attribs.href, url).join('#'))
    }
  }
  const linked = [...wanted].filter((place) => places.has(place) && !place.endsWith('#'))
  return new Map([...parts.map(({ url }) => url), ...linked].map((one) => [one, safeName(one)]))
}

function targetOf(href: string, from: string): [page: string, id: string] {
  const [, path, fragment = ''] = /^([^?#]*)[^#]*#?(.*)$/s.exec(href) ?? []
  return [href.startsWith('#') ? from : (path ?? ''), decoded(fragment)]
}

/** A page outside the book has an address only if the site has one. */
function addressOf(href: string, site: string): string | undefined {
  if (/^(https?|ftp|mailto|tel):/i.test(href)) return href
  if (href.startsWith('//')) return `https:${href}`
  return href.startsWith('/') && site ? new URL(site).origin + href : undefined
}

function image({ attribs }: DomElement, figure?: Figure): string {
  if (!figure) return attribs.alt ? `{[}${escapeProse(attribs.alt)}{]}` : ''
  const pixels = /^\d+$/.test(attribs.width ?? '') ? Number(attribs.width) : figure.width
  return `\\bookimage{${Math.min(Math.max(pixels, 1) * 0.75, 2000).toFixed(1)}bp}{${figure.path}}`
}

function decoded(fragment: string): string {
  try {
    return decodeURIComponent(fragment)
  } catch {
    return fragment
  }
}
