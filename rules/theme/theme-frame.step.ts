import { assetUrl } from '../assets/url.ts'
import { fontLinks } from '../fonts/outputs.ts'
import type { Ctx } from '../graph/context.ts'
import { rewriteUrls } from '../html/urls.ts'
import { Resolver } from '../links/resolver.ts'
import { routesStep } from '../links/steps.ts'
import { everyItem, type MenuItem } from '../lists/menu-items.ts'
import { writtenMenu } from '../lists/written-menu.ts'
import { htmlOfSnippet } from '../pages/content.ts'
import type { Edition } from '../paths/editions.ts'
import { joinPath, urlOf } from '../paths/paths.ts'
import { isInternal } from '../paths/urls.ts'
import { localSetting, placeInSettings, setting } from '../settings/read.ts'
import { scriptOf, stylesheetOf } from './editions.ts'
import { folderLooks } from './folders.ts'
import { type Look, PAGE_KEYS } from './settings.ts'
import { themeWordsStep } from './steps.ts'
import { PAGE_WORDS, translated } from './words.ts'

/** What surrounds every page of the site, or of one folder. Files are given by their URLs. */
export interface Surround {
  title?: string
  home: string
  logo?: string
  favicon?: string
  tagline?: string
  /** HTML. */
  footer?: string
  links: MenuItem[]
  repository?: string
  /** With `{path}` for a page's source. */
  editUrl?: string
  stylesheets: string[]
  scripts: string[]
  preloads: string[]
  hasSearch: boolean
  /** Whether the `nav` setting gives the menu, and so the order of reading. */
  hasNav: boolean
  words: typeof PAGE_WORDS
}

const USUAL_ICONS = ['favicon.svg', 'favicon.png', 'favicon.ico']

/** An edition's frame under '', and that of each folder which has its own. A page reads one. */
export function run(ctx: Ctx, edition: Edition): Record<string, Surround> {
  const url = (output: string): string => urlOf(output, setting(ctx, 'base'))
  const icon = USUAL_ICONS.find((name) => ctx.field(routesStep, 'outputs', name))
  const fonts = fontLinks(ctx)
  const plain: Surround = {
    home: url(joinPath(edition, 'index.html')),
    favicon: icon && url(icon),
    stylesheets: [fonts.stylesheet ?? [], url(stylesheetOf(ctx, edition))].flat(),
    scripts: [url(scriptOf(ctx, edition))],
    links: [],
    preloads: fonts.preloads,
    hasSearch: setting(ctx, 'search') !== false,
    hasNav: localSetting(ctx, edition, 'nav') !== undefined,
    words: translated(PAGE_WORDS, ctx.get(themeWordsStep, edition)),
  }
  const site = withLook(ctx, plain, localSetting(ctx, edition, 'theme'), edition)
  const folders = folderLooks(ctx, edition)
    .filter(([name, look]) => name && Object.keys(PAGE_KEYS).some((key) => key in look))
    .map(([name, look]) => {
      const home = look.title === undefined ? site.home : url(`${joinPath(edition, name)}/`)
      return [name, withLook(ctx, { ...site, home }, look, edition)]
    })
  return Object.fromEntries([['', site], ...folders])
}

function withLook(ctx: Ctx, frame: Surround, look: Look, edition: Edition): Surround {
  const file = (written: string): string => locate(ctx, written, edition)
  const { links, repository, editUrl } = look
  const footerOf = (markdown: string): string =>
    rewriteUrls(htmlOfSnippet(ctx, markdown), (url) => ({ url: file(url) }))
  return {
    ...frame,
    title: look.title ?? frame.title,
    tagline: look.tagline ?? frame.tagline,
    logo: look.logo === undefined ? frame.logo : file(look.logo),
    favicon: look.favicon === undefined ? frame.favicon : file(look.favicon),
    footer: look.footer === undefined ? frame.footer : footerOf(look.footer),
    links: Array.isArray(links)
      ? writtenMenu(ctx, links, edition, 'theme.links')
          .flatMap(everyItem)
          .filter(({ url }) => url)
      : frame.links,
    repository: repository === undefined ? frame.repository : repository && file(repository),
    editUrl: editUrl === undefined ? frame.editUrl : editUrl && withPath(editUrl),
    stylesheets: [...frame.stylesheets, ...(look.stylesheets ?? []).map(file)],
    scripts: [...frame.scripts, ...(look.scripts ?? []).map(file)],
    words: translated(frame.words, look.words),
  }
}

function withPath(url: string): string {
  return url.includes('{path}') ? url : url.replace(/\/?$/, '/{path}')
}

function locate(ctx: Ctx, written: string, edition: Edition): string {
  if (!isInternal(written)) return written
  const url = new Resolver(ctx, undefined, edition).resolve(written)?.url ?? assetUrl(ctx, written)
  if (url === undefined && !ctx.isEarly) {
    ctx.warn(`theme names "${written}", which is no file or page`, {
      ...placeInSettings(ctx, written),
      hint: 'Name it from the top of static/, assets/ or the content.',
    })
  }
  return url ?? written
}
