import { Problem } from '../../engine/index.ts'
import { parseQuery, type Query } from '../lists/query-options.ts'
import { termsOf } from '../lists/terms.ts'
import { setting, timezoneOf } from '../settings/read.ts'
import type { Ctx } from '../step.ts'
import { type IsoDate, momentOf } from '../text/dates.ts'
import { isMapping, type Mapping, toBoolean, toList } from '../text/values.ts'
import { dateOf, isDraft, publicationDate } from './dating.ts'
import type { Defaults } from './defaults.ts'
import type { Entry } from './entries.ts'
import type { Fields } from './fields.ts'
import { fileOfPage } from './ids.ts'
import { addressOf, type Location, titleFromName } from './location.ts'
import type { Meta } from './meta.ts'
import { outputFor, urlOf } from './paths.ts'
import type { Format } from './source.ts'

const TEMPLATED_KEYS = ['title', 'description', 'copyright']
const HEAD_KEYS = ['stylesheets', 'scripts', 'head', 'assets']

interface Parts {
  format: Format
  location: Location
  fields: Fields
  defaults: Defaults
}

/** Makes a page's front matter regular, and works out from it where the page belongs. */
export function readMeta(
  ctx: Ctx,
  id: string,
  { format, location, fields, defaults }: Parts,
): Meta {
  const { path, folder, stem, prefix } = addressOf(ctx, location, fields)
  const date = dateOf(ctx, fields, stem)
  const moment = (of?: IsoDate): number | undefined =>
    of === undefined ? undefined : momentOf(of, timezoneOf(ctx))
  const templated = TEMPLATED_KEYS.filter(
    (key) => defaults.setBy.has(key) && fields.text(key)?.includes('{{'),
  )
  const writtenTitle = templated.includes('title') ? undefined : fields.text('title')
  const authors = authorsOf(fields)
  const series =
    isMapping(fields.values.series) || isOutline(fields.values.series, location)
      ? undefined
      : fields.list('series', /\0/)[0]

  const page: Mapping = {
    ...fields.values,
    title:
      writtenTitle ??
      headingOf(ctx, id, format) ??
      (titleFromName(stem) || setting(ctx, 'title') || 'Home'),
    description: fields.text('description'),
    url: urlOf(path, setting(ctx, 'base')),
    name: stem,
    file: fileOfPage(id),
    ...ownWords(fields.values, ['name', 'file']),
    date,
    updated: fields.date('updated'),
    syndicationDate: fields.date('syndicationDate'),
    draft: isDraft(fields),
    authors,
    author: isMapping(fields.values.author)
      ? fields.values.author
      : authors.join(', ') || undefined,
    tags: termsOf(fields, 'tags'),
    categories: termsOf(fields, 'categories'),
    order: fields.number('order'),
    navTitle: fields.text('navTitle'),
    seriesTitle: fields.text('seriesTitle'),
    copyright: fields.text('copyright'),
    template: fields.text('template'),
    list: fields.flag('list'),
    paginate: fields.read('paginate', pageSize),
  }
  for (const key of templated) {
    const template = { text: fields.text(key), page, file: defaults.setBy.get(key) }
    page[key] = ctx.get('cascade-text', JSON.stringify(template))
  }

  const query = fields.read('pages', (value) => listedPages(value, location))
  const isNotFound = path === '404.html'
  const isSyndicated = fields.flag('syndicated') ?? !isNotFound
  const entry: Entry = {
    path,
    name: location.name,
    folder,
    stem,
    prefix,
    isIndex: location.isIndex || undefined,
    isUnlisted: !(fields.flag('indexed') ?? !isNotFound) || undefined,
    hasQuery: query && true,
    isUnmapped: isNotFound || /noindex/i.test(fields.list('robots').join()) || undefined,
    order: page.order as number | undefined,
    time: moment(date),
    release: moment(publicationDate(fields)),
    syndication: isSyndicated
      ? moment((page.syndicationDate as IsoDate | undefined) ?? date)
      : undefined,
    modified: (page.updated as IsoDate | undefined) ?? date,
    tags: unlessEmpty(page.tags as string[]),
    categories: unlessEmpty(page.categories as string[]),
    series,
    aliases: unlessEmpty(aliasesOf(fields, path)),
  }
  return {
    fields: page,
    entry,
    query,
    beside: location.beside ?? location.name,
    hasOwnHead: HEAD_KEYS.some((key) => page[key]) || undefined,
  }
}

function headingOf(ctx: Ctx, id: string, format: Format): string | undefined {
  if (format !== 'hbs') return ctx.field(format === 'html' ? 'markup' : 'markdown', id, 'title')
  // A template's output may depend on its title, so only a heading that is plain text counts.
  return /<h1\b[^>]*>([^<{&]+)<\/h1>/i.exec(ctx.field('source', id, 'body'))?.[1]?.trim()
}

/** Fields that sitegraph fills in only where the author has not used the name. */
function ownWords(values: Mapping, keys: string[]): Mapping {
  return Object.fromEntries(keys.filter((key) => key in values).map((key) => [key, values[key]]))
}

function authorsOf(fields: Fields): string[] {
  const { author, authors = author } = fields.values
  if (typeof fields.values.authors === 'string') return fields.list('authors', /;|,(?!.*;)/)
  return toList(authors)
    .map((one) => String((isMapping(one) ? one.name : one) ?? '').trim())
    .filter(Boolean)
}

function aliasesOf(fields: Fields, path: string): string[] {
  const paths = fields.read('aliases', () => fields.list('aliases').map(outputFor)) ?? []
  return [...new Set(paths)].filter((alias) => alias !== path)
}

/** In an index page, a list under `series` names the pages of one. */
function isOutline(series: unknown, { isIndex }: Location): boolean {
  return isIndex && Array.isArray(series) && series.length > 1
}

function listedPages(value: unknown, { name }: Location): Query | undefined {
  // A book review may well say "pages: 320".
  return /^\d+$/.test(String(value)) ? undefined : parseQuery(value, name)
}

function pageSize(value: unknown): number | undefined {
  if (/^\d+$/.test(String(value))) return Number(value)
  const isOn = toBoolean(value)
  if (isOn !== undefined) return isOn ? undefined : 0
  throw new Problem('paginate must be a whole number', { hint: '0 puts all items on one page.' })
}

function unlessEmpty(items: string[]): string[] | undefined {
  return items.length > 0 ? items : undefined
}
