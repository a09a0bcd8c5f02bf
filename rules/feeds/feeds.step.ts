import type { Ctx } from '../graph/context.ts'
import * as steps from '../steps.ts'
import { feedPaths } from './links.ts'

/** Publishes every feed. */
export function run(ctx: Ctx): void {
  for (const path of feedPaths(ctx)) ctx.need(steps.feed, path)
}
