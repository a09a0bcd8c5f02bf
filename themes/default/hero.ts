import { type Html, type Loose, type Page, type ReadContext, tag } from 'sitegraph'

const PICTURE = /^https?:|\.(png|jpe?g|gif|webp|avif|tiff?|svg)$/i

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
export function heroOf(ctx: ReadContext, page: Page): Hero | undefined {
  const hero = keyOf(ctx, page, 'hero')
  if (!isMapping(hero)) return undefined
  const found = {
    title: textOf(hero.title ?? hero.name),
    lines: [hero.text, hero.tagline].flatMap((line) => textOf(line) ?? []),
    image: pictureOf(ctx, page, 'hero', hero.image, 'eager'),
    buttons: mappingsIn(hero.buttons ?? hero.actions).flatMap((button) => {
      const [title, url] = [textOf(button.title ?? button.text), urlOf(ctx, page, 'hero', button)]
      return title && url ? { title, url } : []
    }),
  }
  // Another theme's `hero` may have none of these parts.
  return found.title || found.lines[0] || found.image || found.buttons[0] ? found : undefined
}

/** The front matter's `features`. */
export function featuresOf(ctx: ReadContext, page: Page): FeatureCard[] {
  return mappingsIn(keyOf(ctx, page, 'features')).flatMap((feature) => {
    const title = textOf(feature.title)
    if (!title) return []
    const sign = textOf(feature.icon)
    // The name of an icon, or its markup, would show as text.
    const icon =
      pictureOf(ctx, page, 'features', feature.icon) ?? (/\w/.test(sign ?? '') ? undefined : sign)
    const text = textOf(feature.text ?? feature.details ?? feature.description)
    return { title, text, icon, url: urlOf(ctx, page, 'features', feature) }
  })
}

/** The image that a page's `cover` or `image` names. */
export function coverOf(
  ctx: ReadContext,
  page: Page,
  key: 'cover' | 'image',
  loading?: string,
): Html | undefined {
  return pictureOf(ctx, page, key, keyOf(ctx, page, key), loading)
}

function pictureOf(
  ctx: ReadContext,
  page: Page,
  key: string,
  value: unknown,
  loading = 'lazy',
): Html | undefined {
  const parts = isMapping(value) ? value : { src: value }
  const written = textOf(parts.src ?? parts.image ?? parts.path ?? parts.url) ?? ''
  const link = PICTURE.test(written) ? ctx.link(written, page, key) : undefined
  return (
    link && tag('img', { src: link.url, alt: textOf(parts.alt) ?? '', ...link.attributes, loading })
  )
}

function urlOf(
  ctx: ReadContext,
  page: Page,
  key: string,
  { url, link }: Loose,
): string | undefined {
  const written = textOf(url ?? link)
  return written && (ctx.link(written, page, key)?.url ?? written)
}

function keyOf(ctx: ReadContext, page: Page, key: string): unknown {
  return ctx.about(page).fields[key]
}

function mappingsIn(value: unknown): Loose[] {
  return [value].flat().filter(isMapping)
}

function textOf(value: unknown): string | undefined {
  return typeof value === 'object' ? undefined : String(value ?? '') || undefined
}

function isMapping(value: unknown): value is Loose {
  return typeof value === 'object' && value !== null && !Array.isArray(value)
}
