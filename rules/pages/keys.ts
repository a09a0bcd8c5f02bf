import { foldKey, type Mapping } from '../text/values.ts'

/** Keys whose values are text, whatever they look like. */
const TEXT_KEYS = [
  'title',
  'description',
  'author',
  'authors',
  'date',
  'updated',
  'published',
  'syndicationDate',
  'slug',
  'path',
  'aliases',
  'image',
  'tags',
  'categories',
  'series',
  'seriesTitle',
  'navTitle',
  'copyright',
  'template',
  'type',
  'locale',
  'language',
  'robots',
  'canonical',
]
const OTHER_KEYS = [
  'draft',
  'order',
  'indexed',
  'syndicated',
  'cascade',
  'asset',
  'list',
  'pages',
  'paginate',
]

/** What other generators call the same things. */
const SYNONYMS = {
  permalink: 'path',
  layout: 'template',
  weight: 'order',
  tag: 'tags',
  category: 'categories',
  alias: 'aliases',
  redirectfrom: 'aliases',
  modified: 'updated',
  lastmod: 'updated',
  lastmodifiedat: 'updated',
  linktitle: 'navTitle',
  lang: 'language',
  paginateby: 'paginate',
}

const NAMES = new Map([...TEXT_KEYS, ...OTHER_KEYS].map((name) => [foldKey(name), name]))
const KNOWN = new Map([...NAMES, ...Object.entries(SYNONYMS)])

/** The name under which sitegraph knows a front matter key, if it does. */
export function knownKey(written: string): string | undefined {
  return KNOWN.get(written) ?? KNOWN.get(foldKey(written))
}

export function isTextKey(written: string): boolean {
  return TEXT_KEYS.includes(knownKey(written) ?? '')
}

/** The same front matter, with each known key under its own name too. That name beats a synonym. */
export function withKnownKeys(written: Mapping): Mapping {
  const data = { ...written }
  for (const [key, value] of Object.entries(written)) {
    const name = knownKey(key)
    if (name && name !== key) data[name] ??= value
  }
  return data
}
