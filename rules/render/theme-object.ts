import { lazyObject } from '../../engine/view.ts'
import { OPENING_HEADING } from '../formats/body.ts'
import type { Ctx } from '../graph/context.ts'
import { Html } from '../html/elements.ts'
import { derivedPath } from '../pages/derived.ts'
import { termId } from '../pages/terms.ts'
import { siteTitle } from '../pages/title.ts'
import type { Taxonomy } from '../paths/page-ids.ts'
import { urlOf } from '../paths/paths.ts'
import { setting } from '../settings/read.ts'
import * as steps from '../steps.ts'
import { type Mapping, own } from '../text/values.ts'
import { contentsOf } from '../theme/contents.ts'
import type { Frame } from '../theme/theme-frame.step.ts'
import { headOf } from './head-object.ts'
import type { Scope } from './scope.ts'

const RIGHT_TO_LEFT = /^(ar|ckb|dv|fa|he|ps|sd|ug|ur|yi)(-|$)/i

/** `theme` in a template: the frame, and the parts of the page as the theme lays them out. */
export function themeFields({ ctx, id, pages }: Scope): Mapping {
  const page = id === undefined ? {} : pages.get(id)
  const path = id && ctx.field(steps.meta, id, 'entry', 'folder')
  const folder = path?.split('/', 1)[0] ?? ''
  const frameOf = (name: string): Frame | undefined => ctx.field(steps.themeFrame, name)
  const frame = (frameOf(folder) ?? frameOf('')) as Frame

  // The date goes below the title, also where the text opens with its own.
  const opening = (): string[] => {
    const found = page.showsTitle ? OPENING_HEADING.exec(String(page.content)) : null
    return found && (found[2] === '1' || (id && pages.opensWithTitle(id))) ? found : []
  }
  const ownHeading = (): string => {
    const [whole = '', before, level, rest] = opening()
    return whole && level !== '1' ? `${before}<h1${rest}</h1>\n` : whole
  }
  const nearby = (side: 'prev' | 'next'): unknown => {
    const inMenu = frame.hasNav && id && ctx.field(steps.menuOrder, id)
    return inMenu ? pages.maybe(inMenu[side === 'prev' ? 0 : 1]) : page[side]
  }
  const parts: Record<string, () => unknown> = {
    folder: () => folder,
    language: () =>
      id === undefined ? setting(ctx, 'language') : headOf(pages, id, () => '').language,
    isRightToLeft: () => RIGHT_TO_LEFT.test(String(fields.language)),
    title: () => frame.title ?? siteTitle(ctx),
    footer: () => frame.footer && new Html(frame.footer),
    heading: () => pages.html(ownHeading()),
    text: () => pages.html(String(page.content ?? '').slice(opening()[0]?.length)),
    prev: () => nearby('prev'),
    next: () => nearby('next'),
    contents: () => pages.html(contentsOf(String(page.toc ?? ''))),
    tags: () => id && termLinks(ctx, id, 'tags', page.tags as string[]),
    categories: () => id && termLinks(ctx, id, 'categories', page.categories as string[]),
  }
  const fields: Mapping = lazyObject(
    (name) => (own(parts, name) ? parts[name]?.() : own(frame as unknown as Mapping, name)),
    () => [...Object.keys(frame), ...Object.keys(parts)],
  )
  return fields
}

/** A tag that only unlisted pages have has no page to link to. */
function termLinks(ctx: Ctx, id: string, taxonomy: Taxonomy, names: string[] = []): Mapping[] {
  return names.map((name) => {
    const term = termId(ctx, taxonomy, name)
    const isUnlisted = ctx.field(steps.meta, id, 'entry', 'isUnlisted')
    const hasPage = !isUnlisted || ctx.field(steps.catalog, 'terms', term) !== undefined
    return { name, url: hasPage && urlOf(derivedPath(term), setting(ctx, 'base')) }
  })
}
