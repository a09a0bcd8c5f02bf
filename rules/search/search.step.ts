import type { Ctx } from '../graph/context.ts'
import type { Edition } from '../paths/editions.ts'
import { joinPath } from '../paths/paths.ts'
import { localSetting, setting } from '../settings/read.ts'
import { emitUnlessOwn } from '../theme/outputs.ts'
import { browserScript } from '../theme/script.ts'
import { partName, SEARCH_SCRIPT } from './partition.ts'
import { bareLanguage, stemmersFor } from './stemmers.ts'
import { searchGroupStep, searchPlanStep } from './steps.ts'

const MODULES = [
  'words',
  'postings',
  'parts',
  'match',
  'spelling',
  'rank',
  'query',
  'excerpt',
  'box',
]

/** Publishes the index and the script that reads it, which an edit changes only by a new language. */
export function run(ctx: Ctx, edition: Edition): void {
  const partition = ctx.field(searchPlanStep, edition, 'partition')
  const groups = Array.from({ length: partition.groups }, (_, group) => partName(edition, group))
  const language = bareLanguage(localSetting(ctx, edition, 'language'))
  const named = ctx.all(searchGroupStep, groups).flatMap((languages) => languages ?? [])
  const stemmers = stemmersFor(ctx, [...new Set([language, ...named])].sort())
  const files = MODULES.map((name) => `search/files/${name}.js`)
  const site = { layout: partition, language, namesIndex: setting(ctx, 'relativeUrls') }
  const options = `{...${JSON.stringify(site)},stemmers:${stemmers}}`
  emitUnlessOwn(ctx, joinPath(edition, SEARCH_SCRIPT), browserScript(ctx, files, options))
}
