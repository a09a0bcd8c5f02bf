import type { Ctx } from '../graph/context.ts'
import type { Edition } from '../paths/editions.ts'
import * as steps from '../steps.ts'
import { chain, type Neighbours } from './chain.ts'
import type { MenuItem } from './menu-items.ts'

/** Each page's neighbours when the `nav` setting is read from top to bottom, with its folders open. */
export function run(ctx: Ctx, edition: Edition): Record<string, Neighbours> {
  // The menu shows only so many pages of a folder, so the rest come from the catalog.
  const below = (id: string): string[] => {
    const folder = ctx.field(steps.catalog, 'opens', id)
    if (!folder) return []
    const listed = ctx.field(steps.catalog, 'lists', id) ?? []
    const undated = listed.slice(ctx.field(steps.catalog, 'dated', folder))
    const series = ctx.field(steps.outline, folder, 'members') ?? []
    const isOwnSeries = series.length > 0 && undated.includes(series[0] ?? '')
    return [...(isOwnSeries ? series : []), ...undated].flatMap((one) => [one, ...below(one)])
  }
  const menu = ctx.get(steps.menu, `/${edition}`)
  const everyItem = (item: MenuItem): MenuItem[] => [
    item,
    ...(item.children ?? []).flatMap(everyItem),
  ]
  const items = menu.flatMap(everyItem)
  // A page that the setting names stands there, and not in a folder that holds it.
  const named = new Set(items.map(({ id }) => id))
  const ids = items.flatMap(({ id, children }) =>
    id ? [id, ...(children ? [] : below(id).filter((one) => !named.has(one)))] : [],
  )
  return chain([...new Set(ids)])
}
