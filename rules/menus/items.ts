import type { Ctx } from '../step.ts'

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
  const field = (name: string): string | undefined => ctx.field('meta', id, ['fields', name])
  const folder = ctx.field<string>('catalog', '', ['opens', id]) || undefined
  return { title: field('navTitle') ?? field('title') ?? '', url: field('url'), id, folder }
}
