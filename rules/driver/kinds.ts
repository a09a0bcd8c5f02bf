import { stepOf } from '../graph/keys.ts'
import type { Step } from '../graph/step.ts'
import * as steps from '../steps.ts'
import { currentKey } from './former-keys.ts'

/** The steps whose work a user would know of, each as a word for one and for many. */
const KINDS: [one: string, many: string, ...Step[]][] = [
  ['settings', 'settings', steps.settings],
  ['data', 'data files', steps.data],
  ['front matter', "pages' front matter", steps.meta],
  ['text', 'texts', steps.markdown, steps.html, steps.hbs],
  ['shortcodes', 'texts with shortcodes', steps.finished],
  ['diagram', 'diagrams', steps.diagram],
  ['template', 'templates', steps.template],
  ['order', 'orders of pages', steps.catalog],
  ['menu', 'menus', steps.menu],
  ['page', 'pages', steps.page],
  ['list', 'lists', steps.list],
  ['redirects', "pages' redirects", steps.aliases],
  ['feed entry', 'feed entries', steps.feedItem],
  ['feed', 'feeds', steps.feed],
  ['sitemap', 'sitemaps', steps.sitemap],
  [
    'search',
    'parts of the search index',
    steps.search,
    steps.searchGroup,
    steps.searchBucket,
    steps.searchChunk,
  ],
  ['theme', 'files of the theme', steps.theme, steps.themeStylesheet],
  ['characters', 'sets of characters', steps.fontCharacters],
  ['font', 'fonts', steps.font, steps.wholeFont],
  ['image', 'images', steps.image],
  ['copy', 'copies', steps.copy],
  ['asset', 'assets', steps.bundle, steps.asset],
  ['code', 'modules', steps.module],
  ['rule', 'runs of rules', steps.runRule],
  ['command', 'commands', steps.exec],
  ['remote data', 'remote files', steps.fetch],
  ['git', 'calls of git', steps.gitDates],
]

const BY_STEP = new Map(
  KINDS.flatMap(([one, many, ...own]) => own.map((step) => [step, { one, many }] as const)),
)

/** What sort of thing a node is to a user. A step that only serves others has none. */
export function kindOf(key: string): { one: string; many: string } | undefined {
  return BY_STEP.get(stepOf(currentKey(key)) as Step)
}
