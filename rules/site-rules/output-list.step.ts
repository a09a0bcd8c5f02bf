import { checkOutputPath, Problem } from '../../engine/for-rules.ts'
import type { Ctx } from '../graph/context.ts'
import { findRule } from '../modules/load.ts'
import type { RuleHome } from '../paths/page-ids.ts'
import { guarded } from '../render/hooks.ts'
import { readContext } from '../render/read-context.ts'
import { shown } from '../text/values.ts'
import { outputListStep } from './steps.ts'

/** The paths of one rule's `outputs`. */
export function run(ctx: Ctx, [module, name]: RuleHome): string[] {
  ctx.origin = module
  const { outputs } = findRule(ctx, module, name)
  const paths = guarded(ctx, module, () => outputs?.list(readContext(ctx, module)), {
    what: 'the list of outputs',
  })
  if (!Array.isArray(paths))
    throw new Problem(`the outputs of "${name}" listed ${shown(paths)}, and not paths`)
  for (const path of paths) checkOutputPath(path)
  return paths
}

/** While it is broken, its files stay. */
export function fallback(ctx: Ctx, home: RuleHome): string[] | undefined {
  return ctx.stored(outputListStep, home)
}
