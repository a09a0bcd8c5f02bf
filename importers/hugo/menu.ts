import { addTo, isMapping, type Mapping, toList } from '../../rules/text/values.ts'
import { mappingAt, textOf } from '../settings-file.ts'
import type { Content } from './addresses.ts'
import { lowered } from './config.ts'

interface Entry extends Mapping {
  title: string
}

/** The entries of each menu, from the settings and from the pages' own `menu`. */
export function menusOf(settings: Mapping, contents: Content[]): Map<string, Entry[]> {
  const menus = new Map<string, Entry[]>()
  const add = (menu: string, entry: Mapping, title: unknown, page: unknown): void => {
    addTo(menus, menu, { ...entry, title: String(entry.name ?? title ?? page), page })
  }
  for (const [menu, entries] of Object.entries(mappingAt(settings, 'menus')))
    for (const entry of toList(entries).map((one) => mappingAt(one)))
      add(menu, entry, entry.title, entry.pageref ?? entry.url)
  for (const { page, name } of contents) {
    const written = page.get('menus') ?? page.get('menu')
    for (const menu of isMapping(written) ? Object.keys(written) : toList(written).map(String)) {
      const entry = { weight: page.get('weight'), ...lowered(mappingAt(written, menu)) }
      add(menu.toLowerCase(), entry, page.get('linkTitle') ?? page.get('title'), name)
    }
  }
  return menus
}

/** By weight, with those that have none last, and then by name. */
export function navOf(entries: Entry[], parent?: string, above: Entry[] = []): Mapping[] {
  const weight = (entry: Entry): number => Number(entry.weight) || Number.MAX_SAFE_INTEGER
  const idOf = (entry: Entry): string => textOf(entry.identifier) ?? entry.title
  const parentOf = (entry: Entry): string | undefined =>
    entries.some((other) => idOf(other) === entry.parent) ? textOf(entry.parent) : undefined
  return entries
    .filter((entry) => parentOf(entry) === parent && !above.includes(entry))
    .sort((a, b) => weight(a) - weight(b) || a.title.localeCompare(b.title, 'en'))
    .map((entry) => {
      const children = navOf(entries, idOf(entry), [...above, entry])
      const { title, page } = entry
      return { title, ...(!!page && { page }), ...((children.length > 0 || !page) && { children }) }
    })
}
