import type { Ctx } from '../graph/context.ts'
import type { Edition } from '../paths/editions.ts'
import { joinPath } from '../paths/paths.ts'
import { setting } from '../settings/read.ts'
import * as steps from '../steps.ts'
import { emitUnlessOwn } from '../theme/outputs.ts'
import { browserScript } from '../theme/script.ts'
import { SEARCH_SCRIPT } from './outputs.ts'
import { partName } from './partition.ts'

const MODULES = ['words', 'postings', 'parts', 'rank', 'query', 'excerpt', 'box']

/** Publishes the index and the script that reads it, which holds nothing that an edit changes. */
export function run(ctx: Ctx, edition: Edition): void {
  const partition = ctx.field(steps.searchPlan, edition, 'partition')
  for (let group = 0; group < partition.groups; group++)
    ctx.need(steps.searchGroup, partName(edition, group))
  const files = MODULES.map((name) => `search/files/${name}.js`)
  const options = { layout: partition, namesIndex: setting(ctx, 'relativeUrls') }
  emitUnlessOwn(ctx, joinPath(edition, SEARCH_SCRIPT), browserScript(ctx, files, options))
}
