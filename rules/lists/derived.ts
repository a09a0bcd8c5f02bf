import { derivedPath } from '../pages/derived.ts'
import { urlOf } from '../pages/paths.ts'
import { emitRedirect } from '../pages/redirect.ts'
import { setting } from '../settings/read.ts'
import { groupsOf, membersOf } from '../sources/groups.ts'
import type { Ctx } from '../step.ts'

/** Publishes the pages that have no source: folders' and tags' lists, and the 404 page. */
export function run(ctx: Ctx): void {
  for (const group of groupsOf(ctx, 'derived')) {
    for (const id of membersOf(ctx, group)) ctx.need('page', id)
  }
  for (const [path, id] of Object.entries(ctx.field('catalog', '', 'moved'))) {
    emitRedirect(ctx, path, urlOf(derivedPath(id), setting(ctx, 'base')))
  }
}
