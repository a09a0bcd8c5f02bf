import { lazyParts } from '../../engine/for-rules.ts'
import { feedsFor } from '../feeds/links.ts'
import { formatOf } from '../file-types.ts'
import { fontLinks } from '../fonts/outputs.ts'
import type { Ctx } from '../graph/context.ts'
import { Resolver } from '../links/resolver.ts'
import { routesStep } from '../links/steps.ts'
import { urlOfList } from '../lists/addresses.ts'
import { alternatesOf } from '../lists/versions.ts'
import type { SiteHead } from '../modules/api.ts'
import { editionOf } from '../pages/edition.ts'
import { metaStep } from '../pages/steps.ts'
import { siteTitle } from '../pages/title.ts'
import { directionOf, type Edition, localPath } from '../paths/editions.ts'
import { joinPath, urlOf } from '../paths/paths.ts'
import { isInternal, withBase } from '../paths/urls.ts'
import { SEARCH_SCRIPT } from '../search/partition.ts'
import { localSetting, setting } from '../settings/read.ts'
import { languageFolders } from '../sources/editions.ts'
import { isMapping, type Mapping, toList } from '../text/values.ts'
import type { Pages } from './page-object.ts'
import { pageNumberStep } from './steps.ts'

export interface MetaTag {
  /** `property` for Open Graph, else `name`. */
  attribute: string
  key: string
  content: string
}

const USUAL_ICONS = ['favicon.svg', 'favicon.png', 'favicon.ico']
const SOCIAL = /^(og|twitter|article|fb):/i
const FILE_TAG =
  /^(og:(image|audio|video)(:(secure_)?url)?|twitter:(image(:src)?|player(:stream)?))$/
const LOCALE = /^([a-z]{2,3})(?:[-_][a-z]{4})?[-_]([a-z]{2})(?![a-z])/i

/** What belongs in a page's `<head>`, for any theme to print. `number` is the page of its list. */
export function headOf(pages: Pages, id: string, number = 1): Mapping {
  const { ctx } = pages
  const page = pages.get(id)
  const parts: Record<string, () => unknown> = {
    ...siteHeadParts(ctx, () => editionOf(ctx, id)),
    title() {
      const site = localSetting(ctx, editionOf(ctx, id), 'title')
      const own = number > 1 ? numbered(ctx, id, page, String(head.language), number) : page.title
      return site && site !== page.title ? `${own} · ${site}` : own
    },
    language: () =>
      text(page.language ?? page.locale)?.replace('_', '-') ?? setting(ctx, 'language'),
    dir: () => (languageFolders(ctx) && page.dir) || directionOf(String(head.language)),
    description: () =>
      page.description || page.excerpt || localSetting(ctx, editionOf(ctx, id), 'description'),
    canonical: () => {
      const written = text(page.canonical)
      const isSource = formatOf(written?.split('#', 1)[0] ?? '')?.kind === 'prose'
      return absolute(
        ctx,
        written && isSource ? located(ctx, id, written) : (written ?? urlOfList(ctx, id, number)),
      )
    },
    tags: () => metaTags(ctx, id, page, head),
    alternates: () => languageFolders(ctx) && (number === 1 ? alternatesOf(ctx, id) : []),
    feeds: () => feedsFor(ctx, id),
  }
  const head: Mapping = lazyParts(parts)
  return head
}

/** The parts of `head` that need no page. */
export function siteHeadParts(
  ctx: Ctx,
  edition: () => Edition,
): Record<keyof SiteHead, () => unknown> {
  const url = (output: string): string => urlOf(output, setting(ctx, 'base'))
  const language = (): string => localSetting(ctx, edition(), 'language')
  return {
    siteTitle: () => siteTitle(ctx, edition()),
    home: () => url(joinPath(edition(), 'index.html')),
    language,
    dir: () => directionOf(language()),
    icon() {
      const icon = USUAL_ICONS.find((name) => ctx.field(routesStep, 'outputs', name))
      return icon && url(icon)
    },
    fonts: () => fontLinks(ctx).stylesheet,
    preloads: () => fontLinks(ctx).preloads,
    search: () => (setting(ctx, 'search') ? url(joinPath(edition(), SEARCH_SCRIPT)) : undefined),
  }
}

function numbered(ctx: Ctx, id: string, page: Mapping, language: string, number: number): string {
  const edition = editionOf(ctx, id)
  const path = localPath(ctx.field(metaStep, id, 'entry', 'folder') ?? '', edition)
  const words = ctx.get(pageNumberStep, [edition, path.split('/', 1)[0] ?? '', language])
  return [page.title, words.replace('{n}', String(number))].filter(Boolean).join(' · ')
}

function metaTags(ctx: Ctx, id: string, page: Mapping, head: Mapping): MetaTag[] {
  const image = text(page.image)
  // Open Graph has no locale without a territory.
  const [, lang, territory = ''] = LOCALE.exec(text(page.locale) ?? String(head.language)) ?? []
  const tags = new Map<string, unknown>([
    ['description', head.description],
    ['author', toList(page.authors).join(', ') || setting(ctx, 'author')],
    ['robots', toList(page.robots).join(', ') || (page.draft ? 'noindex' : '')],
    ['og:type', text(page.type) ?? (page.date ? 'article' : 'website')],
    ['og:title', page.title],
    ['og:description', head.description],
    ['og:url', head.canonical],
    ['og:site_name', localSetting(ctx, editionOf(ctx, id), 'title')],
    ['og:locale', lang && `${lang.toLowerCase()}_${territory.toUpperCase()}`],
    ['og:image', image],
    ['article:published_time', page.date],
    ['article:modified_time', page.updated],
    ['twitter:card', image ? 'summary_large_image' : 'summary'],
    ['twitter:title', page.title],
    ['twitter:description', head.description],
    ['twitter:image', image],
  ])
  for (const key of ctx.keys(metaStep, id, 'fields')) {
    if (SOCIAL.test(key)) tags.set(key.toLowerCase(), page[key])
    else if ((key === 'og' || key === 'twitter') && isMapping(page[key])) {
      for (const [name, value] of Object.entries(page[key])) tags.set(`${key}:${name}`, value)
    }
  }
  return [...tags].flatMap(([key, value]) => {
    const attribute = /^(og|article|fb):/.test(key) ? 'property' : 'name'
    const contents = toList(value)
      .map(text)
      .filter((content) => content !== undefined)
    const full = (written: string): string => {
      const isFile = written !== image && FILE_TAG.test(key)
      const url = isFile ? located(ctx, id, written) : written
      return absolute(ctx, url) ?? withBase(url, setting(ctx, 'base'))
    }
    const isUrl = key === 'og:url' || FILE_TAG.test(key)
    return contents.map((content) => ({ attribute, key, content: isUrl ? full(content) : content }))
  })
}

function absolute(ctx: Ctx, url: string): string | undefined {
  const site = setting(ctx, 'url') || undefined
  return URL.parse(withBase(url, setting(ctx, 'base')), site)?.href
}

/** What a link from the page would lead to, or else the text as it is. */
function located(ctx: Ctx, id: string, written: string): string {
  return (isInternal(written) && new Resolver(ctx, id).resolve(written)?.url) || written
}

function text(value: unknown): string | undefined {
  return value === undefined || typeof value === 'object' || value === '' ? undefined : `${value}`
}
