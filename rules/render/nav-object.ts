import type { Ctx } from '../graph/context.ts'
import type { MenuItem } from '../lists/menu-items.ts'
import { parentOf } from '../lists/relations.ts'
import type { NavItem } from '../modules/api.ts'
import type { Edition } from '../paths/editions.ts'
import * as steps from '../steps.ts'

/** `nav` in a template. A level is fetched only if the template opens it. */
export function navObject(ctx: Ctx, id?: string, edition: Edition = ''): NavItem[] {
  const parent = id === undefined ? undefined : parentOf(ctx, id)
  const isCurrent = (item: MenuItem): boolean => id !== undefined && item.id === id
  const isActive = (item: MenuItem): boolean =>
    isCurrent(item) ||
    (item.children?.some(isActive) ?? (!!item.folder && `${parent}/`.startsWith(`${item.folder}/`)))

  const present = (item: MenuItem): NavItem => {
    let children: NavItem[] | undefined
    return {
      title: item.title,
      url: item.url,
      isMore: item.isMore,
      current: isCurrent(item),
      active: isActive(item),
      get children(): NavItem[] {
        children ??= (item.children ?? (item.folder ? ctx.get(steps.menu, item.folder) : [])).map(
          present,
        )
        return children
      },
    }
  }
  return ctx.get(steps.menu, `/${edition}`).map(present)
}
