import { type Ctx, unlessBroken } from '../graph/context.ts'
import type { Replacement } from '../html/urls.ts'
import { imageLink } from '../images/links.ts'
import { urlOf } from '../paths/paths.ts'
import { setting } from '../settings/read.ts'
import { assetFilesStep, bundleStep } from './steps.ts'
import { copyOf, outputOf, type Target } from './target.ts'

/** The URL of a file in `assets/`, by its source's or its output's name. `undefined` if there is none. */
export function assetUrl(ctx: Ctx, name: string): string | undefined {
  const target = findAsset(ctx, name)
  return target && urlOf(outputOf(ctx, target), setting(ctx, 'base'))
}

/** The same, with the attributes that an `<img>` gets. */
export function assetLink(ctx: Ctx, name: string): Replacement | undefined {
  const target = findAsset(ctx, name)
  if (target?.kind === 'image') return imageLink(ctx, target.file, copyOf(ctx, target))
  const url = assetUrl(ctx, name)
  return url === undefined ? undefined : { url }
}

function findAsset(ctx: Ctx, written: string): Target | undefined {
  const name = written.normalize().replace(/^\.?\//, '')
  const find = (key: string): Target | undefined => ctx.field(assetFilesStep, 'names', key)
  const target = find(name) ?? find(name.replace(/^assets\//, ''))
  if (target?.kind !== 'style' || !ctx.field(assetFilesStep, 'parts', target.file, 'script'))
    return target
  const hasStyle = unlessBroken(() => ctx.field(bundleStep, target.file, 'hasStyle'))
  return hasStyle === false ? undefined : target
}
