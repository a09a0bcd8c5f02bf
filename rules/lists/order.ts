import type { Entry } from '../pages/entries.step.ts'
import { compare, naturalKey } from '../text/compare.ts'

export type Sortable = Pick<Entry, 'time' | 'order' | 'prefix' | 'stem'> & { id: string }

/** Dated pages, newest first; then the others by order, prefix and name. */
export function inListOrder<Item extends Sortable>(items: Item[]): Item[] {
  const keys = new Map<Item, string>()
  const nameOf = (item: Item): string => {
    if (!keys.has(item)) keys.set(item, naturalKey(item.stem))
    return keys.get(item) ?? ''
  }
  return items.toSorted(
    (a, b) =>
      compare(b.time ?? -Infinity, a.time ?? -Infinity) ||
      compare(a.order ?? Infinity, b.order ?? Infinity) ||
      compare(a.prefix ?? Infinity, b.prefix ?? Infinity) ||
      compare(nameOf(a), nameOf(b)) ||
      compare(a.id, b.id),
  )
}
