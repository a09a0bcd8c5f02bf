import { Problem } from '../../engine/for-rules.ts'
import type { Ctx } from '../graph/context.ts'
import type { FileContext, FileRule } from '../modules/api.ts'
import { explain } from '../modules/faults.ts'
import { EXTRA, rulesIn } from '../modules/load.ts'
import { readContext } from '../render/read-context.ts'
import { isMapping, toList } from '../text/values.ts'
import { checkOptions } from './extra-options.ts'

/** What is known of a rule without running its module again. */
export interface Definition {
  name: string
  match?: string[]
  hasBuild: boolean
  hasTransform: boolean
  helpers: string[]
}

const SHAPE =
  "Write: export default defineRule({ name: 'x', match: 'content/**/*.x', build(file, ctx) {} })"

/** The rules in one module. One with no default export is a library for the others. */
export function run(ctx: Ctx, module: string): Definition[] {
  ctx.origin = module
  if (module.startsWith(EXTRA)) checkOptions(ctx, module)
  const names = new Set<string>()
  return rulesIn(ctx, module).map((rule) => {
    if (!isMapping(rule as unknown)) refuse('its default export is not a rule')
    const { name, build, each, transform, helpers = {} } = rule
    if (typeof name !== 'string' || name === '') refuse('a rule needs a name')
    if (names.size === names.add(name).size) refuse(`it has two rules named "${name}"`)
    if (each !== undefined && (typeof each !== 'function' || rule.match !== undefined)) {
      refuse(`the each of "${name}" must be a function, and cannot stand beside a match`)
    }
    const match = rule.match === undefined ? undefined : globsOf(ctx, rule)
    const mayLackBuild = !each && (match || transform || Object.keys(helpers).length > 0)
    if (typeof build !== 'function' && (build !== undefined || !mayLackBuild))
      refuse(`the rule "${name}" needs a build function`)
    return {
      name,
      // With no globs it matches nothing, and so has nothing to do.
      match: match?.length === 0 ? undefined : match,
      hasBuild: !!build && match?.length !== 0,
      hasTransform: !!transform,
      helpers: Object.keys(helpers),
    }
  })
}

function globsOf(ctx: Ctx, { name, match }: FileRule): string[] {
  const isComputed = typeof match === 'function'
  let globs: string[]
  try {
    globs = toList(isComputed ? match(fileContext(ctx)) : match)
  } catch (error) {
    throw explain(ctx, error)
  }
  if (globs.some((glob) => typeof glob !== 'string' || glob === '') || !(isComputed || globs[0])) {
    refuse(`the match of "${name}" must be a glob or a list of globs`)
  }
  return globs
}

/** The pages depend on what the rules match, so a `match` cannot look at them. */
function fileContext(ctx: Ctx): FileContext {
  const { read, readBytes, readData, exists, glob, site } = readContext(ctx)
  return { read, readBytes, readData, exists, glob, site }
}

function refuse(message: string): never {
  throw new Problem(message, { hint: SHAPE })
}
