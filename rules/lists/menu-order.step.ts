import type { Ctx } from '../graph/context.ts'
import type { Edition } from '../paths/editions.ts'
import { localSetting } from '../settings/read.ts'
import { chain, type Neighbours } from './chain.ts'
import { everyItem } from './menu-items.ts'
import { catalogStep, menuStep, outlineStep, sectionStep } from './steps.ts'

/** Each page's neighbours when the menu is read from top to bottom, with its folders open. */
export function run(ctx: Ctx, edition: Edition): Record<string, Neighbours> {
  if (!localSetting(ctx, edition, 'nav')) return chain(pagesIn(ctx, edition))
  const items = ctx.get(menuStep, `/${edition}`).flatMap(everyItem)
  // A page that the setting names stands there, and not in a folder that holds it.
  const named = new Set(items.map(({ id }) => id))
  const ids = items.flatMap(({ id, folder, children }) => {
    const below = folder && !children ? pagesIn(ctx, folder) : []
    return id ? [id, ...below.filter((one) => !named.has(one))] : []
  })
  return chain([...new Set(ids)])
}

/** All the undated pages below a folder, with those of its series first. The menu shows only so many. */
function pagesIn(ctx: Ctx, folder: string): string[] {
  const listed = ctx.field(catalogStep, 'lists', ctx.get(sectionStep, folder)) ?? []
  const opens = ctx.field(catalogStep, 'opens')
  const branches = new Map(
    listed.slice(ctx.field(catalogStep, 'dated', folder)).map((id) => {
      const inner = opens[id]
      return [id, inner ? pagesIn(ctx, inner) : []]
    }),
  )
  const all = new Set([...branches].flat(2))
  const series = new Set(ctx.field(outlineStep, folder, 'members')?.filter((id) => all.has(id)))
  const first = [...series].flatMap((id) => [
    id,
    ...(branches.get(id) ?? []).filter((one) => !series.has(one)),
  ])
  return [...new Set([...first, ...all])]
}
