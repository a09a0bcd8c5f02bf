import type { Ctx } from '../graph/context.ts'
import type { Edition } from '../paths/editions.ts'
import type { RuleHome } from '../paths/page-ids.ts'
import { runOfPart } from './entry.ts'
import { runPart } from './rule-context.ts'

/** One of a rule's `values`, for one edition. */
export function run(
  ctx: Ctx,
  [home, name, edition]: [home: RuleHome, name: string, edition: Edition],
): Promise<unknown> {
  return runPart(ctx, runOfPart(home, 'value', name, edition), name)
}
