import type { Listing } from '../../engine/leaves.ts'
import { formatOf } from '../file-types.ts'
import type { Ctx } from '../graph/context.ts'
import { joinPath } from '../paths/paths.ts'
import { walk } from './walk.ts'

/** Jekyll does not publish these either. */
const PRIVATE = /^_(drafts|includes|layouts|data|sass|site|plugins)$/

/**
 * `_x/` is never published, which is seldom what a site from Jekyll means by `_posts/`, or by the
 * collections that lie beside it or beside its `_config.yml`.
 */
export function warnOfHiddenPages(ctx: Ctx, folder: string, listing: Listing): void {
  if (!listing._posts && !listing['_config.yml']) return
  for (const name of Object.keys(listing)) {
    if (!name.startsWith('_') || PRIVATE.test(name) || listing[name] === 'file') continue
    const file = joinPath(folder, name)
    if (!walk(ctx, file).some((one) => formatOf(one)?.kind === 'prose')) continue
    ctx.warn(`the pages in ${name}/ are not published, because its name starts with _`, {
      file,
      hint: `Rename it to ${name.slice(1)}, or move it into _drafts/ if they are to stay private.`,
    })
  }
}
