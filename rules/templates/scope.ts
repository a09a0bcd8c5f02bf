import { lazyParts } from '../../engine/view.ts'
import { dataObject } from '../data/object.ts'
import { Html } from '../html/elements.ts'
import { listObject, urlOfList } from '../lists/object.ts'
import { navObject } from '../menus/object.ts'
import { headOf } from '../pages/head.ts'
import { Pages } from '../pages/object.ts'
import type { Ctx } from '../step.ts'
import type { Mapping } from '../text/values.ts'
import { themeFields } from '../theme/fields.ts'

/** The page that is being rendered. */
export interface Host {
  id: string
  content?(): string
  /** The template is the page's own text, so there is no text to read yet. */
  isMakingBody?: boolean
}

/** All that one render can see. Nothing is fetched, or tracked, until a template reads it. */
export class Scope {
  readonly ctx: Ctx
  readonly id: string | undefined
  readonly pages: Pages
  readonly #isMakingBody: boolean

  constructor(ctx: Ctx, host?: Host) {
    this.ctx = ctx
    this.id = host?.id
    this.#isMakingBody = host?.isMakingBody ?? false
    this.pages = new Pages(ctx, {
      markHtml: (html) => new Html(html),
      host: host && {
        id: host.id,
        content: host.content ?? (() => ''),
        hasBody: !host.isMakingBody,
      },
    })
  }

  get site(): Mapping {
    return this.ctx.view('settings') as unknown as Mapping
  }

  get data(): Mapping {
    return dataObject(this.ctx)
  }

  /** The names at the top of a template. `number` is the page of the list, on a list. */
  root(number?: number): Mapping {
    const { ctx, id, pages } = this
    const parts: Record<string, () => unknown> = {
      site: () => this.site,
      data: () => this.data,
      nav: () => navObject(ctx, id),
      theme: () => themeFields(this),
    }
    if (id !== undefined) {
      const hasList = (): boolean =>
        this.#isMakingBody ? ctx.field('listing', id, 'total') > 0 : !!number
      parts.page = () => pages.get(id)
      parts.head = () => headOf(pages, id, () => urlOfList(ctx, id, number ?? 1))
      parts.list = () => (hasList() ? listObject(pages, id, number) : undefined)
    }
    return lazyParts(parts)
  }
}
