import { assetUrl } from '../assets/url.ts'
import type { Ctx } from '../graph/context.ts'
import { placeOfKey } from '../pages/fields.ts'
import { BROKEN_LINK, isInternal } from '../paths/urls.ts'
import * as steps from '../steps.ts'
import { isMapping, toList } from '../text/values.ts'
import { Resolver } from './resolver.ts'

export type FileKey = 'stylesheets' | 'scripts' | 'assets' | 'image'

/** The URLs of the files that a front matter key names: as a link would, or in `assets/`. */
export function ownFiles(ctx: Ctx, id: string, key: FileKey): string[] {
  const resolver = new Resolver(ctx, id)
  return toList(ctx.field(steps.meta, id, 'fields', key)).flatMap((entry) => {
    const written = isMapping(entry) ? (entry.path ?? entry.src ?? entry.href ?? entry.url) : entry
    if (typeof written !== 'string' || written === '') return []
    if (!isInternal(written)) return [written]
    const url = resolver.resolve(written)?.url ?? assetUrl(ctx, written)
    if (url === undefined && !ctx.isEarly && !ctx.field(steps.meta, id, 'lastGood', 'format')) {
      ctx.warn(`broken link: "${written}" leads to no file`, {
        kind: BROKEN_LINK,
        ...placeOfKey(ctx, id, key),
        hint: 'Name a file beside the page, or in assets/ or static/.',
      })
    }
    return [url ?? written]
  })
}
