import { isImage } from '../file-types.ts'
import type { Ctx } from '../graph/context.ts'
import type { FreeKey } from '../graph/fields.ts'
import { type Html, tag } from '../html/elements.ts'
import { ownLink } from '../links/own-files.ts'
import { metaStep } from '../pages/steps.ts'
import { isMapping, type Mapping, toList } from '../text/values.ts'

export interface Hero {
  title?: string
  lines: string[]
  image?: Html
  buttons: { title?: string; url?: string }[]
}

export interface FeatureCard {
  title: string
  text?: string
  url?: string
  /** An image, or a sign such as an emoji. */
  icon?: Html | string
}

/** The front matter's `hero`. VitePress's names for its parts work too. */
export function heroOf(ctx: Ctx, id: string): Hero | undefined {
  const hero = keyOf(ctx, id, 'hero')
  if (!isMapping(hero)) return undefined
  const found = {
    title: textOf(hero.title ?? hero.name),
    lines: [hero.text, hero.tagline].flatMap((line) => textOf(line) ?? []),
    image: pictureOf(ctx, id, 'hero', hero.image, 'eager'),
    buttons: mappingsIn(hero.buttons ?? hero.actions).flatMap((button) => {
      const [title, url] = [textOf(button.title ?? button.text), urlOf(ctx, id, 'hero', button)]
      return title && url ? { title, url } : []
    }),
  }
  // Another theme's `hero` may have none of these parts.
  return found.title || found.lines[0] || found.image || found.buttons[0] ? found : undefined
}

/** The front matter's `features`. */
export function featuresOf(ctx: Ctx, id: string): FeatureCard[] {
  return mappingsIn(keyOf(ctx, id, 'features')).flatMap((feature) => {
    const title = textOf(feature.title)
    if (!title) return []
    const sign = textOf(feature.icon)
    // The name of an icon, or its markup, would show as text.
    const icon =
      pictureOf(ctx, id, 'features', feature.icon) ?? (/\w/.test(sign ?? '') ? undefined : sign)
    const text = textOf(feature.text ?? feature.details ?? feature.description)
    return { title, text, icon, url: urlOf(ctx, id, 'features', feature) }
  })
}

/** The image that a page's `cover` or `image` names. */
export function coverOf(
  ctx: Ctx,
  id: string,
  key: 'cover' | 'image',
  loading?: string,
): Html | undefined {
  return pictureOf(ctx, id, key, keyOf(ctx, id, key), loading)
}

function pictureOf(
  ctx: Ctx,
  id: string,
  key: string,
  value: unknown,
  loading = 'lazy',
): Html | undefined {
  const parts = isMapping(value) ? value : { src: value }
  const written = textOf(parts.src ?? parts.image ?? parts.path ?? parts.url) ?? ''
  const isPicture = /^https?:/.test(written) || isImage(written) || /\.svg$/i.test(written)
  const link = isPicture ? ownLink(ctx, id, key, written) : undefined
  return (
    link && tag('img', { src: link.url, alt: textOf(parts.alt) ?? '', ...link.attributes, loading })
  )
}

function urlOf(ctx: Ctx, id: string, key: string, { url, link }: Mapping): string | undefined {
  const written = textOf(url ?? link)
  return written && (ownLink(ctx, id, key, written)?.url ?? written)
}

function keyOf(ctx: Ctx, id: string, key: string): unknown {
  return ctx.field(metaStep, id, 'fields', key as FreeKey)
}

function mappingsIn(value: unknown): Mapping[] {
  return toList(value).filter(isMapping)
}

function textOf(value: unknown): string | undefined {
  return typeof value === 'object' ? undefined : String(value ?? '') || undefined
}
