import type { Ctx } from '../graph/context.ts'
import * as steps from '../steps.ts'

export interface MenuItem {
  title: string
  /** A heading has none. */
  url?: string
  id?: string
  /** The folder whose pages are its children. */
  folder?: string
  /** That folder has pages for a menu. */
  hasUndated?: boolean
  children?: MenuItem[]
  /** It stands for the pages that did not fit, and leads to the list of all. */
  isMore?: boolean
}

export function itemOfPage(ctx: Ctx, id: string): MenuItem {
  const field = (name: 'navTitle' | 'title' | 'url'): string | undefined =>
    ctx.field(steps.meta, id, 'fields', name)
  const folder = ctx.field(steps.catalog, 'opens', id) || undefined
  const dated = folder && ctx.field(steps.catalog, 'dated', folder)
  const hasUndated = folder ? !!ctx.field(steps.catalog, 'lists', id, dated || 0) : undefined
  return {
    title: field('navTitle') ?? field('title') ?? '',
    url: field('url'),
    id,
    folder,
    hasUndated,
  }
}

/** An item, and all that are written below it. */
export function everyItem(item: MenuItem): MenuItem[] {
  return [item, ...(item.children ?? []).flatMap(everyItem)]
}
