import { Problem } from '../../engine/index.ts'
import type { Ctx } from '../step.ts'
import { isMapping, toList } from '../text/values.ts'
import { rulesIn } from './load.ts'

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
  const names = new Set<string>()
  const refuse = (message: string): never => {
    throw new Problem(message, { hint: SHAPE })
  }
  return rulesIn(ctx, module).map((rule) => {
    if (!isMapping(rule)) refuse('its default export is not a rule')
    const { name, build, transform, helpers = {} } = rule
    if (typeof name !== 'string' || name === '') refuse('a rule needs a name')
    if (names.size === names.add(name).size) refuse(`it has two rules named "${name}"`)
    const match = rule.match === undefined ? undefined : toList(rule.match)
    if (match?.some((glob) => typeof glob !== 'string' || glob === '') || match?.length === 0) {
      refuse(`the match of "${name}" must be a glob or a list of globs`)
    }
    const isPassive = !match && (transform || Object.keys(helpers).length > 0)
    if (typeof build !== 'function' && !isPassive)
      refuse(`the rule "${name}" needs a build function`)
    return {
      name,
      match,
      hasBuild: !!build,
      hasTransform: !!transform,
      helpers: Object.keys(helpers),
    }
  })
}
