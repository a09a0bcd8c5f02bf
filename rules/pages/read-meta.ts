import { Problem } from '../../engine/for-rules.ts'
import type { PageFormat } from '../file-types.ts'
import type { Ctx } from '../graph/context.ts'
import type { Edition } from '../paths/editions.ts'
import { localPath } from '../paths/editions.ts'
import { fileOfPage } from '../paths/page-ids.ts'
import { isHtmlPath, outputFor, urlOf } from '../paths/paths.ts'
import { withBase } from '../paths/urls.ts'
import { setting, timezoneOf } from '../settings/read.ts'
import { languageFolders } from '../sources/editions.ts'
import { keysThat } from '../sources/front-matter/keys.ts'
import { type IsoDate, momentOf } from '../text/dates.ts'
import { isMapping, merged, shown, toBoolean, toList } from '../text/values.ts'
import { cascadeTextStep } from '../upward.ts'
import { addressOf } from './address.ts'
import { dateIfSet, dateOf, publicationDate, updatedOf } from './dating.ts'
import type { Defaults } from './defaults.ts'
import { languageFields } from './edition.ts'
import type { Entry } from './entries.step.ts'
import { type Fields, listOf } from './fields.ts'
import { type Location, partsOfName, prefixOf, titleFromName } from './location.ts'
import type { Meta, PageFields } from './meta.step.ts'
import { parseQuery, type Query } from './query-options.ts'
import { taxonomiesOf, taxonomyAt } from './taxonomies.ts'
import { termsOf } from './terms.ts'
import { headingOf, homeTitle } from './title.ts'
import { isDraft, visibilityOf } from './visibility.ts'

const TEMPLATED_KEYS = keysThat('isTemplate')
const HEAD_KEYS = keysThat('isInHead')

interface Parts {
  format: PageFormat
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
  const { edition } = location
  const { folder, stem, own } = partsOfName(ctx, location)
  const date = dateOf(ctx, fields, stem)
  const moment = (of?: IsoDate): number | undefined =>
    of === undefined ? undefined : momentOf(of, timezoneOf(ctx))

  const templated = TEMPLATED_KEYS.filter(
    (key) => defaults.setBy.has(key) && fields.as(key, 'text')?.includes('{{'),
  )
  const writtenTitle = templated.includes('title') ? undefined : fields.get('title')
  const title =
    writtenTitle ?? headingOf(ctx, id, format) ?? (titleFromName(stem) || homeTitle(ctx, edition))
  const path = addressOf(ctx, { location, fields, format, cascaded: defaults.setBy, date, title })
  const authors = authorsOf(fields)
  const redirect = fields.read('redirectTo', (value) => listOf('redirectTo', value, /\0/)[0])
  const url = urlOf(path, setting(ctx, 'base'))
  const { values } = fields
  const terms = termsByKey(ctx, fields, edition, authors)
  const usualTerms = (key: string): string[] =>
    terms?.[key] ?? termsOf(ctx, fields, { key, edition: edition ?? '', isNested: false })
  const taxonomy = taxonomyAt(ctx, path, edition)
  const page: PageFields = Object.assign(merged(values, languageFields(ctx, edition, values)), {
    title,
    description: fields.get('description'),
    url,
    // These two are filled in only where the author has not used the name.
    name: 'name' in values ? values.name : stem,
    file: 'file' in values ? values.file : fileOfPage(id),
    date,
    updated: updatedOf(ctx, id, fields),
    syndicationDate: fields.get('syndicationDate'),
    draft: isDraft(fields),
    authors,
    author: isMapping(fields.values.author)
      ? fields.values.author
      : authors.join(', ') || undefined,
    tags: usualTerms('tags'),
    categories: usualTerms('categories'),
    order: fields.get('order'),
    navTitle: fields.get('navTitle'),
    seriesTitle: fields.get('seriesTitle'),
    copyright: fields.get('copyright'),
    template: fields.get('template') ?? (isHtmlPath(path) ? undefined : 'none'),
    list: redirect ? false : fields.get('list'),
    paginate: fields.read('paginate', pageSize),
  })
  if (taxonomy) page.taxonomy ??= taxonomy.key
  for (const key of templated) {
    const template = {
      text: fields.as(key, 'text') ?? '',
      page,
      edition: edition || undefined,
      file: defaults.setBy.get(key) ?? '',
    }
    Object.assign(page, { [key]: ctx.get(cascadeTextStep, template) })
  }

  const query = fields.read('pages', (value) => listedPages(value, location))
  const isIndex = location.isIndex && isHtmlPath(path)
  const visibility = visibilityOf(
    fields,
    localPath(path, edition) === '404.html' || !isHtmlPath(path) || !!redirect,
  )
  // An index page that only sends its readers on still stands for its folder in the menu.
  const isListed = redirect && isIndex ? fields.get('indexed') !== false : visibility.isListed
  const entry: Entry = {
    path,
    name: location.name,
    folder,
    stem,
    prefix: prefixOf(ctx, own),
    edition: edition || undefined,
    translationKey: languageFolders(ctx) && fields.as('translationKey', 'text'),
    isIndex: isIndex || undefined,
    isUnlisted: !isListed || undefined,
    hasQuery: query && true,
    isUnmapped: !visibility.isMapped || isCopyOfAnother(ctx, fields, url) || undefined,
    order: page.order,
    time: moment(date),
    release: moment(publicationDate(fields)),
    expiry: moment(dateIfSet(fields, 'expiryDate')),
    syndication: visibility.isSyndicated
      ? moment(fields.get('syndicationDate') ?? dateIfSet(fields, 'publishDate') ?? date)
      : undefined,
    modified: page.updated ?? date,
    month: typeof setting(ctx, 'archive') === 'string' ? date?.slice(0, 7) : undefined,
    terms,
    taxonomy: taxonomy?.key,
    hasFeed: (isHtmlPath(path) && !redirect && toBoolean(values.feed)) || undefined,
    paginateFrom: fields.read('paginateFrom', endOfList),
    series: fields.read('series', (value) => seriesName(value, location)),
    aliases: unlessEmpty(aliasesOf(fields, path)),
  }
  return {
    format: format.body.name,
    fields: page,
    entry,
    query,
    redirect,
    beside: location.beside ?? location.name,
    hasOwnHead: HEAD_KEYS.some((key) => page[key]) || undefined,
    isListPlace: isIndex || !!query || !!taxonomy || undefined,
    isUnsearched: !visibility.isSearched || undefined,
  }
}

/** Whether its `canonical` names another address than its own. */
function isCopyOfAnother(ctx: Ctx, fields: Fields, url: string): boolean {
  const { canonical } = fields.values
  if (typeof canonical !== 'string' || toBoolean(canonical) !== undefined) return false
  const site = setting(ctx, 'url')
  const pageAt = (link: string): string | undefined =>
    URL.parse(withBase(link, setting(ctx, 'base')), site)?.href.replace(
      /(\/index)?(\.html|\/)?(#.*)?$/,
      '',
    )
  return canonical !== '' && pageAt(canonical) !== pageAt(url)
}

/** `undefined` for a page that has no terms. */
function termsByKey(
  ctx: Ctx,
  fields: Fields,
  edition: Edition | undefined,
  authors: string[],
): Entry['terms'] {
  let terms: Entry['terms']
  for (const taxonomy of taxonomiesOf(ctx, edition)) {
    const names = termsOf(ctx, fields, taxonomy, taxonomy.key === 'authors' ? authors : undefined)
    if (names.length > 0) terms = { ...terms, [taxonomy.key]: names }
  }
  return terms
}

function endOfList(value: unknown): Entry['paginateFrom'] {
  const end = String(value).trim().toLowerCase()
  if (end === 'newest' || end === 'oldest') return end
  throw new Problem(`paginateFrom must be newest or oldest, not ${shown(value)}`, {
    hint: 'With oldest, the older pages of the list keep their addresses.',
  })
}

function authorsOf({ values }: Fields): string[] {
  const { author, authors = author } = values
  if (typeof values.authors === 'string') return listOf('authors', authors, /;|,(?!.*;)/)
  return toList(authors)
    .map((one) => String((isMapping(one) ? one.name : one) ?? '').trim())
    .filter(Boolean)
}

function aliasesOf(fields: Fields, path: string): string[] {
  const paths = fields.read('aliases', () => fields.get('aliases')?.map(outputFor))
  if (!paths) return []
  return [...new Set(paths)].filter((alias) => alias !== path)
}

/** In an index page, a list under `series` is no name: it holds the pages of one. */
function seriesName(series: unknown, { isIndex }: Location): string | undefined {
  const isList = Array.isArray(series) && (series.length > 1 || isMapping(series[0]))
  const isOutline = isMapping(series) || (isIndex && isList)
  return isOutline ? undefined : listOf('series', series, /\0/)[0]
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

function unlessEmpty(items: string[] = []): string[] | undefined {
  return items.length > 0 ? items : undefined
}
