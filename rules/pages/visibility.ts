import { buildOption, hasStatus, isOff } from '../sources/no-page.ts'
import { isMapping, toBoolean, toList } from '../text/values.ts'
import type { Fields } from './fields.ts'

/** Where a published page is shown, besides its own address. */
export interface Visibility {
  isListed: boolean
  isSyndicated: boolean
  isMapped: boolean
  isSearched: boolean
}

export function isDraft(fields: Fields): boolean {
  const { values } = fields
  return (fields.get('draft') ?? hasStatus(values, 'draft')) || isOff(values.published)
}

/** `isAside` marks a page with nothing to read, such as a redirect. It is listed only if it asks to be. */
export function visibilityOf(fields: Fields, isAside: boolean): Visibility {
  const { values } = fields
  const list = String(buildOption(values, 'list')).toLowerCase()
  const isHidden =
    isAside ||
    list === 'never' ||
    isOff(list) ||
    hasStatus(values, 'hidden') ||
    values.eleventyExcludeFromCollections === true
  const isSiteWide = !isHidden && list !== 'local'
  const refusesRobots = /noindex|(^|[\s,])none($|[\s,])/i.test(toList(values.robots).join())
  return {
    isListed: fields.get('indexed') ?? !isHidden,
    isSyndicated: fields.get('syndicated') ?? isSiteWide,
    isMapped: isSiteWide && !refusesRobots && !isExcluded(values.sitemap),
    isSearched: !isAside && !isExcluded(values.search),
  }
}

function isExcluded(value: unknown): boolean {
  return isMapping(value) ? toBoolean(value.exclude ?? value.disable) === true : isOff(value)
}
