import { type Diagnostic, Problem } from '../../engine/for-rules.ts'
import type { Ctx } from './context.ts'

/** Fails in the place of the step that called `reportError`. */
export function run(_: Ctx, { message, ...place }: Diagnostic): never {
  throw new Problem(message, place)
}
