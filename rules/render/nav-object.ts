import type { Ctx } from '../graph/context.ts'
import { everyItem, type MenuItem } from '../lists/menu-items.ts'
import { parentOf } from '../lists/relations.ts'
import { menuStep } from '../lists/steps.ts'
import type { NavItem } from '../modules/api.ts'
import type { Edition } from '../paths/editions.ts'
import { withGetters } from '../text/values.ts'

/** A menu of so few entries fits a screen with all its headings open. */
const SHORT_MENU = 25

/** `nav` in a template. A level is fetched only if the template opens it. */
export function navObject(ctx: Ctx, id?: string, edition: Edition = ''): NavItem[] {
  return navItems(ctx, ctx.get(menuStep, `/${edition}`), id)
}

/** A menu as the page `id` sees it. */
export function navItems(ctx: Ctx, menu: MenuItem[], id?: string): NavItem[] {
  const parent = id === undefined || menu.length === 0 ? undefined : parentOf(ctx, id)
  const isShort = menu.flatMap(everyItem).length <= SHORT_MENU
  const isCurrent = (item: MenuItem): boolean => id !== undefined && item.id === id
  const isActive = (item: MenuItem): boolean =>
    isCurrent(item) ||
    (item.children?.some(isActive) ?? (!!item.folder && `${parent}/`.startsWith(`${item.folder}/`)))

  const present = (item: MenuItem): NavItem => {
    let children: NavItem[] | undefined
    const active = isActive(item)
    const shown = {
      title: item.title,
      url: item.url,
      isMore: item.isMore,
      current: isCurrent(item),
      active,
      isFolder: item.children ? item.children.length > 0 : !!item.hasUndated,
      isWritten: !!item.children,
      isOpen: active || (isShort && !item.url),
    }
    const below = (): MenuItem[] =>
      item.children ?? (item.folder ? ctx.get(menuStep, item.folder) : [])
    return withGetters(shown, {
      children() {
        children ??= below().map(present)
        return children
      },
    })
  }
  return menu.map(present)
}
