import { transliterate } from 'transliteration'
import { stringify } from 'yaml'
import { matcher } from '../../paths/globs.ts'
import { baseOf, folderOf, joinPath, stemOf } from '../../paths/paths.ts'
import { type Mapping, toList } from '../../text/values.ts'
import { outputAt } from '../addresses.ts'
import { makeIdsBy } from '../heading-ids.ts'
import type { Importer } from '../importer.ts'
import type { NewSite } from '../new-site.ts'
import { isHiddenPath } from '../old-site.ts'
import type { Page } from '../page.ts'
import { mappingAt, readSettings, textOf, without } from '../settings-file.ts'
import { carryShortcodes } from './shortcodes.ts'

const CARRIED =
  `base_url title description author default_language languages translations output_dir generate_feed generate_feeds
  feed_filename feed_filenames feed_limit taxonomies ignored_content ignored_static build_search_index search markdown slugify
  extra generate_sitemap`.split(/\s+/)
const DATED_NAME = /^\d{4}-\d\d-\d\d(?:T[\d:.]+(?:Z|[+-]\d\d:\d\d))?\s?[_-]\s?(.+)/

export const zola: Importer = {
  title: 'Zola',
  settingsFileIn: (old) =>
    ['zola.toml', 'config.toml'].find(
      (file) =>
        old.has(file) && (file === 'zola.toml' || /^\s*base_url\s*=/m.test(old.text(file) ?? '')),
    ),

  async read(old, site, file) {
    const config = readSettings(old, file)
    const main = textOf(config.default_language) ?? 'en'
    const others = Object.keys(mappingAt(config, 'languages')).filter((tag) => tag !== main)
    const ignoring = (key: string): ((name: string) => boolean) => {
      const globs = toList(config[key]).flatMap((glob) => [String(glob), `**/${glob}`])
      return (name) => globs.length > 0 && matcher(globs)(name)
    }
    const exclude = (from: string): void => {
      old.use(from)
      site.leave("Zola's settings exclude this, so it was left out", from)
    }
    old.passOver(textOf(config.output_dir) ?? 'public')
    for (const [from, name] of old.filesIn('static')) {
      if (ignoring('ignored_static')(name)) exclude(from)
      else site.copy(from, `static/${name}`)
    }
    for (const [from, name] of old.filesIn('content').filter(([, one]) => !isHiddenPath(one))) {
      if (ignoring('ignored_content')(name)) exclude(from)
      else if (!name.endsWith('.md')) site.copyBesidePages(from, name)
      else {
        const page = await site.readPage(from, name)
        settle(page, site, config, others)
        carryShortcodes(page, old, site)
      }
    }
    carrySettings(site, config, main, others)
    carryDialect(site, config)
    site.leaveSettings(Object.keys(without(config, CARRIED)), file)
  },
}

function settle(page: Page, site: NewSite, config: Mapping, languages: string[]): void {
  const suffix = /\.([\w-]+)\.md$/.exec(page.name)?.[1] ?? ''
  const language = languages.includes(suffix) ? suffix : ''
  const name = language ? page.name.replace(/\.[\w-]+\.md$/, '.md') : page.name
  const rules = mappingAt(config, 'slugify')
  const own = stemOf(name) === 'index' ? folderOf(name) : name.slice(0, -'.md'.length)
  const bare = (!rules.paths_keep_dates && DATED_NAME.exec(baseOf(own))?.[1]) || baseOf(own)
  const slug = slugOf(textOf(page.get('slug')) ?? bare, rules.paths)
  const byName = stemOf(name) === '_index' ? folderOf(name) : joinPath(folderOf(own), slug)
  if (page.get('render') !== false)
    page.address = outputAt(`${textOf(page.get('path')) ?? joinPath(language, byName)}/`)
  page.aliases = toList(page.get('aliases')).map((one) => outputAt(String(one)))
  // A slug says the same as a permalink would, and leaves the page free to move.
  if (!page.get('path') && stemOf(name) !== '_index' && slug !== baseOf(own)) page.set('slug', slug)
  for (const key of ['template', 'page_template']) site.leaveLayout(page.take(key), page)
  if (page.get('transparent'))
    site.leave('A transparent section keeps its pages in its own list', page.file)
  for (const [taxonomy, terms] of Object.entries(mappingAt(page.data, 'taxonomies'))) {
    for (const term of toList(terms))
      site.otherAddresses.add(
        outputAt(
          joinPath(
            language,
            `${slugOf(taxonomy, rules.taxonomies)}/${slugOf(String(term), rules.taxonomies)}`,
          ),
        ),
      )
    if (!/^(tags|categories)$/.test(taxonomy))
      site.leave(`The taxonomy "${taxonomy}" has no lists here`, page.file)
  }
}

function slugOf(text: string, strategy: unknown = 'on'): string {
  if (strategy === 'off') return text
  if (strategy === 'safe') return text.replace(/[<>:/|?*#()[\]\\\n\r\t"]|[ .]+$/g, '')
  return (
    inAscii(text)
      .toLowerCase()
      .match(/[a-z\d]+/g) ?? []
  ).join('-')
}

/** Letter by letter, with each Chinese one as a word. */
function inAscii(text: string): string {
  return text.replace(
    /\P{ASCII}/gu,
    (letter) => transliterate(letter) + (/\p{sc=Han}/u.test(letter) ? ' ' : ''),
  )
}

function carrySettings(site: NewSite, config: Mapping, main: string, others: string[]): void {
  const files = toList(config.feed_filenames ?? config.feed_filename ?? 'atom.xml').map(String)
  const names = Object.fromEntries(
    files.map((name) => [
      /rss/.test(name) ? 'rss' : /json$/.test(name) ? 'json' : 'atom',
      baseOf(name),
    ]),
  )
  const settingsOf = (tag: string): Mapping =>
    tag === main ? config : mappingAt(config, 'languages', tag)
  const textsOf = (tag: string): Mapping => ({
    title: textOf(settingsOf(tag).title),
    description: textOf(settingsOf(tag).description),
  })
  site.settings = {
    ...textsOf(main),
    url: textOf(config.base_url),
    author: textOf(config.author),
    language: main,
    languages: others[0] && Object.fromEntries(others.map((tag) => [tag, textsOf(tag)])),
    urls: 'pretty',
    feed:
      (config.generate_feeds ?? config.generate_feed)
        ? { formats: Object.keys(names), names, limit: config.feed_limit }
        : false,
    sitemap: config.generate_sitemap === false ? false : undefined,
    params: config.extra,
  }
  for (const tag of [main, ...others]) {
    const words = mappingAt(settingsOf(tag), 'translations')
    if (Object.keys(words).length > 0) site.texts.set(`data/words/${tag}.yaml`, stringify(words))
  }
}

function carryDialect(site: NewSite, config: Mapping): void {
  const markdown = mappingAt(config, 'markdown')
  if (markdown.smart_punctuation) site.extensions.push('smarty')
  if (markdown.render_emoji) site.extensions.push('emoji')
  if ((mappingAt(config, 'slugify').anchors ?? 'on') !== 'on') {
    makeIdsBy(
      site,
      'Zola',
      "text.replace(/[\\s#%<>[\\]()`^{|}\\\\]/g, (one) => (one === ' ' ? '_' : ''))",
    )
    return
  }
  const headings = site.pages.flatMap(({ body }) => body.match(/^#+ .*|^.+(?=\n[=-]{2,}$)/gm) ?? [])
  const letters = [...new Set(headings.join('').match(/\P{ASCII}/gu))].sort()
  const table = JSON.stringify(
    Object.fromEntries(letters.map((letter) => [letter, inAscii(letter)])),
  )
  const expression =
    "([...text].map((one) => ASCII[one] ?? one).join('').toLowerCase().match(/[a-z\\d]+/g) ?? []).join('-')"
  makeIdsBy(site, 'Zola', expression, `const ASCII = ${table}\n\n`)
}
