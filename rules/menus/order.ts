import { chain, type Neighbours } from '../lists/chain.ts'
import { enterStage } from '../pages/stage.ts'
import type { Ctx } from '../step.ts'
import type { MenuItem } from './items.ts'

/** Each page's neighbours when the `nav` setting is read from top to bottom, with its folders open. */
export function run(ctx: Ctx, arg: string): Record<string, Neighbours> {
  enterStage(ctx, arg)
  // The menu shows only so many pages of a folder, so the rest come from the catalog.
  const below = (id: string): string[] => {
    const folder = ctx.field<string>('catalog', '', ['opens', id])
    if (!folder) return []
    const listed = ctx.field<string[]>('catalog', '', ['lists', id]) ?? []
    const undated = listed.slice(ctx.field<number>('catalog', '', ['dated', folder]))
    const series = ctx.field<string[]>('outline', folder, ['members']) ?? []
    const isOwnSeries = series.length > 0 && undated.includes(series[0] ?? '')
    return [...(isOwnSeries ? series : []), ...undated].flatMap((one) => [one, ...below(one)])
  }
  const menu = ctx.get('menu', '/')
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
