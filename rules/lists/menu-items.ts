import type { Ctx } from '../graph/context.ts'
import * as steps from '../steps.ts'

export interface MenuItem {
  title: string
  /** A heading has none. */
  url?: string
  id?: string
  /** The folder whose pages are its children. */
  folder?: string
  children?: MenuItem[]
  /** It stands for the pages that did not fit, and leads to the list of all. */
  isMore?: boolean
}

export function itemOfPage(ctx: Ctx, id: string): MenuItem {
  const field = (name: 'navTitle' | 'title' | 'url'): string | undefined =>
    ctx.field(steps.meta, id, 'fields', name)
  const folder = ctx.field(steps.catalog, 'opens', id) || undefined
  return { title: field('navTitle') ?? field('title') ?? '', url: field('url'), id, folder }
}
