import { stringify } from 'yaml'
import { joinPath, stemOf } from '../../rules/paths/paths.ts'
import { isMapping, type Mapping, toList } from '../../rules/text/values.ts'
import { outputAt } from '../addresses.ts'
import { makeIdsBy } from '../heading-ids.ts'
import type { Importer } from '../importer.ts'
import type { NewSite } from '../new-site.ts'
import type { OldSite } from '../old-site.ts'
import { mappingAt, readData, textOf, without } from '../settings-file.ts'
import { type Content, patternsOf, urlized } from './addresses.ts'
import { hugoSettingsFile, mountsOf, readConfig } from './config.ts'
import { readContent } from './content.ts'
import { menusOf, navOf } from './menu.ts'

const CARRIED =
  `baseurl title params copyright author languagecode locale defaultcontentlanguage defaultcontentlanguageinsubdir languages
  disablelanguages timezone paginate pagination permalinks uglyurls disablepathtolower removepathaccents contentdir staticdir datadir
  publishdir ignorefiles menus markup enableemoji enablegitinfo rsslimit taxonomies enablerobotstxt`.split(
    /\s+/,
  )

export const hugo: Importer = {
  title: 'Hugo',
  settingsFileIn: hugoSettingsFile,

  async read(old, site, file) {
    const config = readConfig(old, file)
    const main = textOf(config.defaultcontentlanguage)?.toLowerCase() ?? 'en'
    const all = mappingAt(config, 'languages')
    const others = Object.keys(all)
      .filter(
        (tag) =>
          tag !== main &&
          !mappingAt(all, tag).disabled &&
          !toList(config.disablelanguages).includes(tag),
      )
      .sort((a, b) => Number(mappingAt(all, a).weight ?? 0) - Number(mappingAt(all, b).weight ?? 0))
    old.passOver(
      textOf(config.publishdir) ?? 'public',
      'resources',
      'go.mod',
      'go.sum',
      'hugo_stats.json',
    )
    for (const { folder, place } of mountsOf(config, 'static'))
      site.copyFolder(folder, joinPath('static', place))
    for (const { folder } of mountsOf(config, 'data')) site.copyData(folder)
    carryWords(old, site)
    const contents = await readContent(old, site, config, [main, ...others])

    const inLanguage = (tag: string, settings: Mapping): Mapping => ({
      title: textOf(settings.title),
      description: textOf(mappingAt(settings, 'params').description),
      params: without(mappingAt(settings, 'params'), ['description']),
      nav: mainMenu(
        site,
        settings,
        contents.filter(({ language }) => language === tag),
        file,
      ),
    })
    const nameOf = (tag: string): unknown =>
      mappingAt(all, tag).languagename ?? mappingAt(all, tag).label
    const own = mappingAt(all, main)
    const top = {
      ...config,
      ...own,
      params: { ...mappingAt(config, 'params'), ...mappingAt(own, 'params') },
    }
    site.settings = {
      ...inLanguage(main, top),
      ...generalSettings(top),
      language:
        others.length > 0
          ? main
          : (textOf(own.languagecode ?? own.locale ?? config.languagecode ?? config.locale) ??
            main),
      languages:
        others[0] &&
        Object.fromEntries([
          [main, { name: nameOf(main) }],
          ...others.map((tag) => [
            tag,
            { name: nameOf(tag), ...inLanguage(tag, mappingAt(all, tag)) },
          ]),
        ]),
    }
    carryDialect(site, config)
    expectTerms(site, config, contents)
    if (contents.some(({ name, page }) => name.includes('/') && page.get('date')))
      site.leave('Sections have no feeds of their own here, as they may have had in Hugo', file)
    site.leaveSettings(Object.keys(without(config, CARRIED)), file)
  },
}

function generalSettings(config: Mapping): Mapping {
  const author = mappingAt(config, 'params').author ?? config.author
  const feed = textOf(mappingAt(config, 'outputformats', 'rss').basename) ?? 'index'
  const limit = Number(mappingAt(config, 'services', 'rss').limit ?? config.rsslimit)
  return {
    url: textOf(config.baseurl)?.replace(/^\/$/, '').replace(/^\/\//, 'https://'),
    author: textOf(author) ?? textOf(mappingAt(author).name),
    timezone: textOf(config.timezone),
    updated: config.enablegitinfo ? 'git' : undefined,
    urls: config.uglyurls === true ? 'file' : 'pretty',
    lowerCaseUrls: config.disablepathtolower ? undefined : true,
    permalinks: patternsOf(config),
    paginate: mappingAt(config, 'pagination').pagersize ?? config.paginate,
    feed: { names: { rss: `${feed}.xml` }, limit: limit > 0 ? limit : undefined },
    theme: { footer: textOf(config.copyright) },
  }
}

function mainMenu(site: NewSite, settings: Mapping, contents: Content[], file: string): unknown[] {
  const menus = menusOf(settings, contents)
  const [chosen = ''] = menus.has('main') ? ['main'] : menus.keys()
  for (const name of menus.keys())
    if (name !== chosen)
      site.leave(`The theme has one menu, so "${name}" was not carried over`, file)
  return navOf(menus.get(chosen) ?? [])
}

function carryDialect(site: NewSite, config: Mapping): void {
  const goldmark = mappingAt(config, 'markup', 'goldmark')
  const extensions = mappingAt(goldmark, 'extensions')
  const isOn = (...keys: string[]): boolean => mappingAt(extensions, ...keys).enable === true
  const inline = toList(mappingAt(extensions, 'passthrough', 'delimiters').inline).flat()
  const chosen = [
    extensions.typographer !== false && !mappingAt(extensions, 'typographer').disable && 'smarty',
    config.enableemoji === true && 'emoji',
    mappingAt(goldmark, 'renderer').hardwraps === true && 'nl2br',
    isOn('passthrough') && (inline.includes('$') ? 'math' : { math: { inline_syntax: ['round'] } }),
    isOn('extras', 'mark') && 'mark',
    isOn('extras', 'subscript') && 'tilde',
    isOn('extras', 'superscript') && 'caret',
  ]
  site.extensions.push(...chosen.filter(Boolean))
  const { autoheadingidtype, autoidtype = autoheadingidtype } = mappingAt(goldmark, 'parser')
  if (autoidtype === 'github-ascii')
    makeIdsBy(
      site,
      'Hugo',
      "text.normalize('NFD').replace(/[^\\w -]/g, '').replaceAll(' ', '-').toLowerCase()",
    )
  if (autoidtype === 'blackfriday')
    makeIdsBy(site, 'Hugo', "(text.toLowerCase().match(/[\\p{L}\\p{N}]+/gu) ?? []).join('-')")
}

/** Hugo has a list for each term. The report names those that sitegraph puts elsewhere, or does not make. */
function expectTerms(site: NewSite, config: Mapping, contents: Content[]): void {
  if (toList(config.disablekinds).includes('term')) return
  const taxonomies = isMapping(config.taxonomies)
    ? Object.values(config.taxonomies)
    : ['tags', 'categories']
  for (const taxonomy of taxonomies.map(String)) {
    for (const { page, prefix } of contents.filter((one) => one.page.address)) {
      for (const term of toList(page.get(taxonomy))) {
        site.otherAddresses.add(
          outputAt(joinPath(prefix, `${taxonomy}/${urlized(String(term), config)}`)),
        )
        site.leaveTaxonomy(taxonomy, page)
      }
    }
  }
}

function carryWords(old: OldSite, site: NewSite): void {
  const plain = (value: unknown): unknown => {
    if (!isMapping(value))
      return String(value).replace(
        /\{\{\s*\.(\w*)\s*\}\}/g,
        (_, name) => `{${name.toLowerCase() || 'count'}}`,
      )
    const forms = Object.entries(without(value, ['description'])).map(([key, form]) => [
      key,
      plain(form),
    ])
    return forms.length === 1 && forms[0]?.[0] === 'other' ? forms[0][1] : Object.fromEntries(forms)
  }
  for (const [file] of old.filesIn('i18n').filter(([one]) => /\.(toml|ya?ml|json)$/.test(one))) {
    const read = readData(old, file)
    const words = Array.isArray(read)
      ? Object.fromEntries(read.map((one) => [one?.id, one?.translation]))
      : mappingAt(read)
    const entries = Object.entries(words).map(([key, value]) => [key, plain(value)])
    site.texts.set(`data/words/${stemOf(file)}.yaml`, stringify(Object.fromEntries(entries)))
  }
}
