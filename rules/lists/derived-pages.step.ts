import type { Ctx } from '../graph/context.ts'
import { emitRedirect } from '../links/redirect.ts'
import { derivedPath } from '../pages/derived.ts'
import { urlOf } from '../paths/paths.ts'
import { setting } from '../settings/read.ts'
import { groupsOf, membersOf } from '../sources/groups.ts'
import * as steps from '../steps.ts'

/** Publishes the pages that have no source: folders' and tags' lists, and the 404 page. */
export function run(ctx: Ctx): void {
  for (const group of groupsOf(ctx, 'derived')) {
    for (const id of membersOf(ctx, group)) ctx.need(steps.page, id)
  }
  for (const [path, id] of Object.entries(ctx.field(steps.catalog, 'moved'))) {
    emitRedirect(ctx, path, urlOf(derivedPath(id), setting(ctx, 'base')))
  }
}
