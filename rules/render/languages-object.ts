import { lazyParts } from '../../engine/for-rules.ts'
import type { Ctx } from '../graph/context.ts'
import { siteTitle } from '../pages/title.ts'
import type { Edition } from '../paths/editions.ts'
import { joinPath, urlOf } from '../paths/paths.ts'
import { setting } from '../settings/read.ts'
import { editionsOf, languageFolders } from '../sources/editions.ts'
import type { Mapping } from '../text/values.ts'
import { settingsStep } from '../upward.ts'
import { overlay } from './overlay.ts'

/** `site` in a template: the settings, as they are for one edition. */
export function siteObject(ctx: Ctx, edition: Edition = ''): Mapping {
  const settings = ctx.view(settingsStep) as unknown as Mapping
  if (!languageFolders(ctx)) return settings
  const own = (key: 'language' | 'title' | 'description' | 'params' | 'theme' | 'nav'): unknown =>
    ctx.view(settingsStep, 'languages', edition, key)
  return overlay(
    settings,
    lazyParts({
      language: () => own('language'),
      title: () => own('title'),
      description: () => own('description'),
      params: () => own('params'),
      theme: () => own('theme'),
      nav: () => own('nav'),
      languages: () => editionsOf(ctx).map((one) => languageObject(ctx, one, edition)),
    }),
  )
}

/** One of `site.languages`. Its `url` is its home, unless `urlOfPage` gives another. */
export function languageObject(
  ctx: Ctx,
  edition: Edition,
  current: Edition,
  urlOfPage?: () => string | undefined,
): Mapping {
  const field = (key: 'language' | 'name' | 'dir'): string =>
    ctx.field(settingsStep, 'languages', edition, key) ?? ''
  return lazyParts({
    code: () => field('language'),
    name: () => field('name') || ownNameOf(ctx, field('language')),
    dir: () => field('dir'),
    title: () => siteTitle(ctx, edition),
    url: () => urlOfPage?.() ?? urlOf(joinPath(edition, 'index.html'), setting(ctx, 'base')),
    current: () => edition === current,
  })
}

const ownNames = new Map<string, string>()

/** What a language calls itself. */
function ownNameOf(ctx: Ctx, language: string): string {
  ctx.input('icu')
  if (!ownNames.has(language)) {
    const name = new Intl.DisplayNames([language, 'en'], { type: 'language' }).of(language)
    ownNames.set(
      language,
      name?.replace(/^\p{sc=Latn}|^\p{sc=Cyrl}/u, (first) => first.toUpperCase()) ?? language,
    )
  }
  return ownNames.get(language) ?? language
}
