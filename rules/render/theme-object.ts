import { lazyObject } from '../../engine/view.ts'
import { OPENING_HEADING } from '../formats/body.ts'
import type { Ctx } from '../graph/context.ts'
import { Html } from '../html/elements.ts'
import { versionsOf } from '../lists/versions.ts'
import { derivedPath } from '../pages/derived.ts'
import { editionOf } from '../pages/edition.ts'
import { termId } from '../pages/terms.ts'
import { siteTitle } from '../pages/title.ts'
import { directionOf, type Edition, localPath } from '../paths/editions.ts'
import type { Taxonomy } from '../paths/page-ids.ts'
import { urlOf } from '../paths/paths.ts'
import { localSetting, setting } from '../settings/read.ts'
import { editionsOf, languageFolders } from '../sources/editions.ts'
import * as steps from '../steps.ts'
import { type Mapping, own } from '../text/values.ts'
import { contentsOf } from '../theme/contents.ts'
import type { Frame } from '../theme/theme-frame.step.ts'
import { headOf } from './head-object.ts'
import { languageObject } from './languages-object.ts'
import type { Scope } from './scope.ts'

/** `theme` in a template: the frame, and the parts of the page as the theme lays them out. */
export function themeFields({ ctx, id, pages, edition = '' }: Scope): Mapping {
  const page = id === undefined ? {} : pages.get(id)
  const path = id && ctx.field(steps.meta, id, 'entry', 'folder')
  const folder = localPath(path ?? '', edition).split('/', 1)[0] ?? ''
  const frameOf = (name: string): Frame | undefined => ctx.field(steps.themeFrame, edition, name)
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
    const inMenu = frame.hasNav && id && ctx.field(steps.menuOrder, edition, id)
    return inMenu ? pages.maybe(inMenu[side === 'prev' ? 0 : 1]) : page[side]
  }
  const parts: Record<string, () => unknown> = {
    folder: () => folder,
    language: () =>
      id === undefined ? localSetting(ctx, edition, 'language') : headOf(pages, id).language,
    isRightToLeft: () =>
      ((languageFolders(ctx) && page.dir) || directionOf(String(fields.language))) === 'rtl',
    languages: () => switcherOf(ctx, id, edition),
    title: () => frame.title ?? siteTitle(ctx, edition),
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
    const term = termId(ctx, taxonomy, name, editionOf(ctx, id))
    const isUnlisted = ctx.field(steps.meta, id, 'entry', 'isUnlisted')
    const hasPage = !isUnlisted || ctx.field(steps.catalog, 'terms', term) !== undefined
    return { name, url: hasPage && urlOf(derivedPath(term), setting(ctx, 'base')) }
  })
}

/** Each language, with the address of the same page in it, or else of its home. */
function switcherOf(ctx: Ctx, id: string | undefined, current: Edition): Mapping[] | undefined {
  const editions = editionsOf(ctx)
  if (editions.length < 2) return undefined
  const versions = id === undefined ? {} : { [current]: id, ...versionsOf(ctx, id) }
  return editions.map((edition) => {
    const version = versions[edition]
    return languageObject(
      ctx,
      edition,
      current,
      () => version && ctx.field(steps.meta, version, 'fields', 'url'),
    )
  })
}
