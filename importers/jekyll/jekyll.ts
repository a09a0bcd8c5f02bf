import { matcher } from '../../rules/paths/globs.ts'
import { baseOf, folderOf, isWithin, joinPath } from '../../rules/paths/paths.ts'
import { type Mapping, toList } from '../../rules/text/values.ts'
import { outputAt } from '../addresses.ts'
import { makeIdsBy } from '../heading-ids.ts'
import type { Importer } from '../importer.ts'
import type { NewSite } from '../new-site.ts'
import { type OldSite, tidyPath } from '../old-site.ts'
import { Page } from '../page.ts'
import { mappingAt, merged, readSettings, textOf, without } from '../settings-file.ts'
import {
  amongCollections,
  collectionsOf,
  type Document,
  patternsOf,
  urlOfDocument,
} from './addresses.ts'
import { rewriteLiquid } from './liquid.ts'

const POST = /^\d{2,4}-\d\d?-\d\d?-./
const PAGE = /\.(md|markdown|mkdown|mkdn|mkd|html?)$/i
const ALWAYS_EXCLUDED = [
  'Gemfile',
  'Gemfile.lock',
  'gemfiles',
  'vendor/bundle',
  'vendor/cache',
  'vendor/gems',
  'vendor/ruby',
]
const CARRIED =
  `title description author url baseurl lang timezone paginate permalink collections collections_dir defaults
  include exclude source destination data_dir includes_dir markdown kramdown highlighter feed plugins gems encoding
  strict_front_matter`.split(/\s+/)
const NOT_CARRIED =
  `theme remote_theme sass paginate_path pagination future unpublished show_drafts excerpt_separator
  layouts_dir plugins_dir keep_files liquid markdown_ext compress_html`.split(/\s+/)
/** Plugins whose work sitegraph does. */
const BUILT_IN =
  /^(jekyll-(feed|sitemap|seo-tag|redirect-from|paginate|relative-links|optional-front-matter|readme-index|titles-from-headings|default-layout)|jemoji|github-pages)$/

export const jekyll: Importer = {
  title: 'Jekyll',
  settingsFileIn: (old) =>
    ['_config.yml', '_config.yaml', '_config.toml'].find((file) => old.has(file)),

  async read(old, site, file) {
    const config = readSettings(old, file)
    const plugins = [...toList(config.plugins), ...toList(config.gems)].map(String)
    const source = tidyPath(textOf(config.source) ?? '')
    old.passOver(textOf(config.destination) ?? '_site', ...ALWAYS_EXCLUDED)
    site.copyData(joinPath(source, textOf(config.data_dir) ?? '_data'))
    const documents = await readFiles(old, site, config, source, plugins)
    for (const document of documents) settle(document, site, config)
    await rewriteLiquid(documents, { old, site, config, source })
    carrySettings(site, config, plugins)
    site.settings.permalinks = patternsOf(documents, config)
    site.leaveSettings(
      NOT_CARRIED.filter((key) => key in config),
      file,
    )
    if (site.settings.paginate)
      site.leave(
        'The later pages of a list are at page/2 and so on, whatever paginate_path was',
        file,
      )
    for (const name of plugins.filter((one) => !BUILT_IN.test(one)))
      site.leave(`The plugin ${name} was not carried over`, file)
  },
}

function carrySettings(site: NewSite, config: Mapping, plugins: string[]): void {
  const feed = textOf(mappingAt(config, 'feed').path) ?? 'feed.xml'
  const hasFeed = plugins.includes('jekyll-feed') || 'feed' in config || config.theme === 'minima'
  const baseurl = textOf(config.baseurl)?.replace(/^\/?/, '/') ?? ''
  const url = (textOf(config.url)?.replace(/\/$/, '') ?? '') + baseurl
  site.settings = {
    title: textOf(config.title ?? config.name),
    description: textOf(config.description)?.trim(),
    url: url.replace(/([^/])$/, '$1/'),
    language: textOf(config.lang ?? config.locale),
    author: textOf(config.author) ?? textOf(mappingAt(config, 'author').name),
    timezone: textOf(config.timezone),
    urls: /^pretty$|\/$/.test(String(config.permalink)) ? 'pretty' : undefined,
    paginate: config.paginate ?? mappingAt(config, 'pagination').per_page,
    feed: hasFeed ? { formats: ['atom'], names: { atom: baseOf(feed) } } : undefined,
    params: without(config, [...CARRIED, ...NOT_CARRIED]),
    ...site.settings,
  }
  if (hasFeed && site.pages.some(({ name }) => /(^|\/)posts\//.test(name)))
    site.otherAddresses.add(tidyPath(`./${feed}`))
  const kramdown = mappingAt(config, 'kramdown')
  const isKramdown = /^kramdown$/i.test(textOf(config.markdown) ?? 'kramdown')
  if (isKramdown) site.extensions.push('smarty')
  if (kramdown.hard_wrap === true) site.extensions.push('nl2br')
  if (plugins.includes('jemoji')) site.extensions.push('emoji')
  if (isKramdown && site.pages.some(({ body }) => /\S.*\$\$.+\$\$/.test(body)))
    site.extensions.push('math')
  if (/^kramdown$/i.test(String(kramdown.input))) {
    const expression =
      "text.replace(/^[^a-z]+|[^a-z\\d -]/gi, '').replaceAll(' ', '-').toLowerCase()"
    makeIdsBy(site, 'kramdown', expression)
  }
}

async function readFiles(
  old: OldSite,
  site: NewSite,
  config: Mapping,
  source: string,
  plugins: string[],
): Promise<Document[]> {
  const [isIncluded, isExcluded] = [named(config.include ?? ['.htaccess']), named(config.exclude)]
  const needsNoFrontMatter = plugins.some((one) =>
    /^(github-pages|jekyll-optional-front-matter)$/.test(one),
  )
  const collections = collectionsOf(config)
  const documents: Document[] = []
  const unused = new Set(old.unused)
  for (const [file, path] of old.filesIn(source).filter(([one]) => unused.has(one))) {
    const { collection, inner, name, folders } = placeOf(path, config, Object.keys(collections))
    const parts = inner.split('/')
    const isSpecial = parts.some(
      (part, at) =>
        /^[_.#~]|~$/.test(part) &&
        !isIncluded(part) &&
        !isIncluded(parts.slice(0, at + 1).join('/')),
    )
    if (isSpecial) continue
    if (isExcluded(path) && !isIncluded(path)) {
      site.leaveExcluded("Jekyll's settings exclude this", file)
      continue
    }
    const hasFrontMatter = /^---\s*\n/.test(old.start(file))
    const isPost = collection === 'drafts' || (collection === 'posts' && POST.test(baseOf(path)))
    const isOutput =
      !collection || collection === 'drafts' || collections[collection]?.output === true
    const isBare =
      needsNoFrontMatter &&
      !/\.html?$/i.test(path) &&
      !/^(readme|licen[cs]e|contributing)\./i.test(path)
    if (PAGE.test(path) && (isPost || ((hasFrontMatter || isBare) && collection !== 'posts'))) {
      const page = await site.readPage(file, name.replace(/\.(mkdown|mkdn|mkd)$/i, '.md'))
      documents.push({ page, path, inner, collection, folders, isOutput })
    } else if (!hasFrontMatter) {
      if (isOutput && !/^(posts|drafts)$/.test(collection ?? '')) site.copy(file, `static/${name}`)
    } else if (/\.(s[ac]ss|coffee)$/i.test(path)) continue
    else if (/^(feed|atom|rss)\.xml$/.test(path)) {
      const format = /<rss\b/.test(old.text(file) ?? '') ? 'rss' : 'atom'
      site.settings.feed = { formats: [format], names: { [format]: path } }
    } else if (path === 'sitemap.xml') old.use(file)
    else {
      const page = await new Page(file, name, old.text(file)).parse()
      documents.push({ page, path, inner, folders, isOutput, isFile: true })
    }
  }
  return documents
}

/** `name` is where it goes in the content, and `folders` are those above a `_posts`, which are categories. */
function placeOf(
  path: string,
  config: Mapping,
  labels: string[],
): Pick<Document, 'collection' | 'inner' | 'folders'> & { name: string } {
  const local = amongCollections(path, config)
  const [, above = '', kind, post] = /^((?:[^_.][^/]*\/)*)_(posts|drafts)\/(.+)/.exec(local) ?? []
  if (post)
    return {
      collection: kind,
      inner: post,
      name: `${above}posts/${post}`,
      folders: above.split('/').filter(Boolean),
    }
  const [, label = '', inner = ''] = /^_([^/]+)\/(.+)/.exec(local) ?? []
  return labels.includes(label)
    ? { collection: label, inner, name: `${label}/${inner}`, folders: [] }
    : { inner: path, name: path, folders: [] }
}

/** Jekyll takes an entry for a path, a folder or a glob. */
function named(entries: unknown): (path: string) => boolean {
  const all = toList(entries)
    .map((one) => String(one).replace(/^\.?\/|\/$/g, ''))
    .filter(Boolean)
  return (path) =>
    all.some(
      (one) =>
        isWithin(path, one) ||
        matcher([one, `${one}/**`])(path) ||
        (one.startsWith('*') && matcher(one)(baseOf(path))),
    )
}

function settle(document: Document, site: NewSite, config: Mapping): void {
  const { page, collection, folders, isOutput } = document
  for (const [key, value] of Object.entries(defaultsFor(document, config)))
    if (!(key in page.data)) page.set(key, value)
  for (const [many, one, first] of [
    ['tags', 'tag', []],
    ['categories', 'category', folders],
  ] as const) {
    const written = page.get(many)
    const words =
      typeof written === 'string' ? written.split(/\s+/).filter(Boolean) : toList(written)
    const all = [...new Set([...first, ...toList(page.get(one)), ...words])]
    if (
      all.length === 0 ||
      (first.length === 0 && words.length === toList(written).length && !(page.get(one) && written))
    )
      continue
    page.set(one, undefined)
    page.set(many, all)
  }
  const url = urlOfDocument(document, config)
  document.url = url
  if (!isOutput) page.set('render', false)
  // An address with no slash and no extension is a file, which the host finds by adding ".html".
  else page.address = outputAt(/\/$|\.html?$/i.test(url) ? url : `${url}.html`)
  page.aliases = toList(page.get('redirect_from')).map((one) => outputAt(String(one)))
  if (collection === 'drafts') page.set('draft', true)
  const layout = page.get('layout')
  if (layout === null || layout === 'none') page.set('layout', 'none')
  else if (!document.isFile) site.leaveLayout(page.take('layout'), page)
  const listsPosts =
    layout === 'home' ||
    /\{%-?\s*for \w+ in (site|paginator)\.posts/.test(
      page.body.replace(/\{%-?\s*raw[\s\S]*?endraw/g, ''),
    )
  if (listsPosts && !collection)
    page.set('pages', folderOf(page.name) ? '/**/posts/**' : '**/posts/**')
}

/** The front matter that `defaults` gives a file. A longer path wins, and then a scope that names a type. */
export function defaultsFor({ path, collection = 'pages' }: Document, config: Mapping): Mapping {
  const local = amongCollections(path, config)
  const sets = toList(config.defaults).map((set) => {
    const scope = mappingAt(set, 'scope')
    const folder = tidyPath(`./${textOf(scope.path) ?? ''}`)
    return {
      folder,
      type: textOf(scope.type)?.replace(/^(page|post|draft)$/, '$1s'),
      values: mappingAt(set, 'values'),
    }
  })
  return sets
    .filter(({ type }) => !type || type === collection)
    .filter(({ folder }) =>
      [path, local].some((one) =>
        folder.includes('*') ? matcher([folder, `${folder}/**`])(one) : isWithin(one, folder),
      ),
    )
    .sort((a, b) => a.folder.length - b.folder.length || +!!a.type - +!!b.type)
    .reduce((all, { values }) => merged(all, values), {})
}
