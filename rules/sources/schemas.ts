import type { Ctx } from '../graph/context.ts'
import { matcher } from '../paths/globs.ts'
import type { RuleHome } from '../paths/page-ids.ts'
import { siteRulesStep } from '../upward.ts'

/** The schemas that the rules' `validate` give for a file, by their rule and their glob. */
export function schemasFor(ctx: Ctx, file: string): [home: RuleHome, glob: string][] {
  return ctx
    .field(siteRulesStep, 'schemas')
    .filter(([, glob]) => matcher(glob.replace(/^\.?\//, ''))(file))
}

export function hasSchema(ctx: Ctx, file: string): boolean {
  return schemasFor(ctx, file).length > 0
}
