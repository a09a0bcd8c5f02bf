import type { Ctx } from '../graph/context.ts'
import { emitRedirect } from '../links/redirect.ts'
import { catalogStep } from '../lists/steps.ts'
import { urlOf } from '../paths/paths.ts'
import { pageStep } from '../render/steps.ts'
import { setting } from '../settings/read.ts'
import { groupsOf, membersOf } from '../sources/groups.ts'

/** Publishes the pages that have no source: folders' and terms' lists, untranslated pages and the 404 page. */
export function run(ctx: Ctx): void {
  for (const group of [...groupsOf(ctx, 'fallback'), ...groupsOf(ctx, 'derived')]) {
    for (const id of membersOf(ctx, group)) ctx.need(pageStep, id)
  }
  for (const [former, path] of Object.entries(ctx.field(catalogStep, 'moved'))) {
    emitRedirect(ctx, former, urlOf(path, setting(ctx, 'base')))
  }
}
