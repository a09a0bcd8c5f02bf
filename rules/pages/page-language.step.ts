import type { Ctx } from '../graph/context.ts'
import { snippetOf } from '../paths/page-ids.ts'
import { localSetting } from '../settings/read.ts'
import { sourceStep } from '../sources/steps.ts'
import { defaultsFor } from './defaults.ts'
import { locate } from './location.ts'

/** The language of a page or a snippet. Asking `meta` would be a cycle, as it reads the body's title. */
export function run(ctx: Ctx, id: string): string {
  const written = (key: string): unknown => {
    const own = ctx.field(sourceStep, id, 'data', key)
    return own === undefined ? defaultsFor(ctx, locate(ctx, id)).values[key] : own
  }
  if (snippetOf(id) !== undefined) return localSetting(ctx, '', 'language')
  const named = written('language') ?? written('locale')
  return (
    (typeof named === 'string' && named.trim()) ||
    localSetting(ctx, locate(ctx, id).edition, 'language')
  )
}
