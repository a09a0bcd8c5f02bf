import type { Ctx } from '../graph/context.ts'
import { feedPaths } from './links.ts'
import { feedStep } from './steps.ts'

/** Publishes every feed. */
export function run(ctx: Ctx): void {
  for (const path of feedPaths(ctx)) ctx.need(feedStep, path)
}
