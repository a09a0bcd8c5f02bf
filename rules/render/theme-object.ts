import { lazyObject } from '../../engine/for-rules.ts'
import { OPENING_HEADING } from '../formats/body.ts'
import type { Ctx } from '../graph/context.ts'
import { Html } from '../html/elements.ts'
import { menuOrderStep } from '../lists/steps.ts'
import { versionsOf } from '../lists/versions.ts'
import { metaStep } from '../pages/steps.ts'
import { siteTitle } from '../pages/title.ts'
import { directionOf, type Edition, localPath } from '../paths/editions.ts'
import { kindOfPage } from '../paths/page-ids.ts'
import { localSetting } from '../settings/read.ts'
import { editionsOf, languageFolders } from '../sources/editions.ts'
import { type Mapping, own } from '../text/values.ts'
import { withAnchors } from '../theme/anchors.ts'
import { contentsOf } from '../theme/contents.ts'
import { themeFrameStep } from '../theme/steps.ts'
import type { Surround } from '../theme/theme-frame.step.ts'
import { headOf } from './head-object.ts'
import { languageObject } from './languages-object.ts'
import { navItems } from './nav-object.ts'
import type { Scope } from './scope.ts'
import { coverOf, featuresOf, type Hero, heroOf } from './theme-hero.ts'
import { listParts, readingTimeOf, termLinks } from './theme-list.ts'

/** `theme` in a template: the frame, and the parts of the page as the theme lays them out. */
export function themeFields(scope: Scope, listOf: () => Mapping | undefined, number = 1): Mapping {
  const { ctx, id, pages, edition = '' } = scope
  const page = id === undefined ? {} : pages.get(id)
  const path = id && ctx.field(metaStep, id, 'entry', 'folder')
  const folder = localPath(path ?? '', edition).split('/', 1)[0] ?? ''
  const frameOf = (name: string): Surround | undefined => ctx.field(themeFrameStep, edition, name)
  const frame = (frameOf(folder) ?? frameOf('')) as Surround

  // The date goes below the title, also where the text opens with its own.
  const opening = (): string[] => {
    const found = page.showsTitle ? OPENING_HEADING.exec(String(page.content)) : null
    return found && (found[2] === '1' || (id && pages.opensWithTitle(id))) ? found : []
  }
  const ownHeading = (): string => {
    const [whole = '', before, level, rest] = opening()
    return whole && level !== '1' ? `${before}<h1${rest}</h1>\n` : whole
  }
  const text = (): string => String(page.content ?? '').slice(opening()[0]?.length)
  // A hero shows no other title, so the text keeps one that differs.
  const keepsHeading = (): boolean => ((fields.hero as Hero)?.title ?? page.title) !== page.title
  const nearby = (side: 'prev' | 'next'): unknown => {
    // A post is followed by the next post, and a part of a named series by the next part.
    const isInMenu =
      id && (frame.hasNav || !(page.date || ctx.field(metaStep, id, 'entry', 'series')))
    const inMenu = isInMenu && ctx.field(menuOrderStep, edition, id)
    return inMenu ? pages.maybe(inMenu[side === 'prev' ? 0 : 1]) : page[side]
  }
  const ifFirst = (part: unknown): unknown => (number > 1 ? undefined : part)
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
    text: () => pages.html(text()),
    body: () =>
      pages.html(withAnchors(keepsHeading() ? String(page.content) : text(), frame.words.anchor)),
    links: () => navItems(ctx, frame.links, id),
    editUrl: () => id && frame.editUrl && !fields.hero && editUrlOf(frame.editUrl, id),
    hero: () => id && ifFirst(heroOf(ctx, id)),
    features: () => id && ifFirst(featuresOf(ctx, id)),
    cover: () => id && coverOf(ctx, id, 'cover', 'eager'),
    readingTime: () => id && page.date && readingTimeOf(pages, id, frame.words),
    ...listParts(scope, listOf, frame.words),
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

/** Only a page with a file of its own can be edited. */
function editUrlOf(pattern: string, id: string): string | undefined {
  const path = id.split('/').map(encodeURIComponent).join('/')
  return kindOfPage(id) === 'file' ? pattern.replaceAll('{path}', () => path) : undefined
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
      () => version && ctx.field(metaStep, version, 'fields', 'url'),
    )
  })
}
