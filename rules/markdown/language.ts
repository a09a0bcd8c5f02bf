import { defaultsFor } from '../pages/defaults.ts'
import { snippetOf } from '../pages/ids.ts'
import { locate } from '../pages/location.ts'
import { setting } from '../settings/read.ts'
import type { Ctx } from '../step.ts'

/** The language of a page or a snippet. `meta` cannot be asked: it reads the parsed title. */
export function languageOf(ctx: Ctx, id: string): string {
  const written = (key: string): unknown => {
    const own = ctx.field('source', id, ['data', key])
    return own === undefined ? defaultsFor(ctx, locate(ctx, id)).values[key] : own
  }
  const named = snippetOf(id) === undefined && (written('language') ?? written('locale'))
  return (typeof named === 'string' && named.trim()) || setting(ctx, 'language')
}
