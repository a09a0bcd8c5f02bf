import { setting } from '../settings/read.ts'
import type { Ctx } from '../step.ts'
import { emitUnlessOwn } from '../theme/outputs.ts'
import { browserScript } from '../theme/script.ts'
import { SEARCH_SCRIPT } from './outputs.ts'

const MODULES = ['words', 'postings', 'parts', 'rank', 'query', 'excerpt', 'box']

/** Publishes the index and the script that reads it, which holds nothing that an edit changes. */
export function run(ctx: Ctx): void {
  const layout = ctx.field('search-plan', '', 'layout')
  for (let group = 0; group < layout.groups; group++) ctx.need('search-group', String(group))
  const files = MODULES.map((name) => `search/files/${name}.js`)
  const options = { layout, namesIndex: setting(ctx, 'relativeUrls') }
  emitUnlessOwn(ctx, SEARCH_SCRIPT, browserScript(ctx, files, options))
}
