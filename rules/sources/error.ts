import { type Diagnostic, Problem } from '../../engine/index.ts'
import type { Ctx } from '../step.ts'

/** Fails in the place of the step that called `reportError`. */
export function run(_: Ctx, arg: string): never {
  const { message, ...place } = JSON.parse(arg) as Diagnostic
  throw new Problem(message, place)
}
