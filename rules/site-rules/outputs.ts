import type { Ctx } from '../graph/context.ts'
import type { RuleHome } from '../paths/page-ids.ts'
import { outputListStep, siteRulesStep } from './steps.ts'

/** The rule that makes each path. That of the highest layer wins. */
export function listedOutputs(ctx: Ctx): Record<string, RuleHome> {
  const homes = ctx.field(siteRulesStep, 'outputs')
  const lists = ctx.all(outputListStep, homes)
  return Object.fromEntries(
    homes.flatMap((home, at) => lists[at]?.map((path) => [path, home]) ?? []),
  )
}
