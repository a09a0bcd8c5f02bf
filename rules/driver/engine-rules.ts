import '../file-types.ts'
import '../steps.ts'
import type { RuleTable } from '../../engine/index.ts'
import { ruleOf } from '../graph/context.ts'
import { STEPS } from '../graph/step.ts'

/** The steps, as the engine and its workers run them. None is loaded until it has to run. */
export const rules: RuleTable = Object.fromEntries(
  [...STEPS].map(([name, step]) => [name, () => ruleOf(step)]),
)
