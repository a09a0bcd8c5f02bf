import type { Ctx } from '../graph/context.ts'
import type { Entry } from '../pages/entries.step.ts'
import type { Edition } from '../paths/editions.ts'
import { localSetting } from '../settings/read.ts'
import { languageFolders } from '../sources/editions.ts'
import { compare, naturalKey } from '../text/compare.ts'

export type Sortable = Pick<Entry, 'time' | 'order' | 'prefix' | 'stem'> & { id: string }

export type TextOrder = (a: string, b: string) => number

/** The order of words: that of the edition's alphabet, where the site has `languages`. */
export function textOrderOf(ctx: Ctx, edition?: Edition): TextOrder {
  if (languageFolders(ctx)) {
    ctx.input('icu')
    const language = localSetting(ctx, edition, 'language')
    return new Intl.Collator([language, 'en'], { numeric: true }).compare
  }
  const keys = new Map<string, string>()
  const keyOf = (text: string): string =>
    keys.get(text) ?? keys.set(text, naturalKey(text)).get(text) ?? ''
  return (a, b) => compare(keyOf(a), keyOf(b))
}

/** Dated pages, newest first; then the others by order, prefix and name. */
export function inListOrder<Item extends Sortable>(items: Item[], byText: TextOrder): Item[] {
  return items.toSorted(
    (a, b) =>
      compare(b.time ?? -Infinity, a.time ?? -Infinity) ||
      compare(a.order ?? Infinity, b.order ?? Infinity) ||
      compare(a.prefix ?? Infinity, b.prefix ?? Infinity) ||
      byText(a.stem, b.stem) ||
      compare(a.id, b.id),
  )
}
