import type { Ctx } from '../step.ts'
import { feedPaths } from './links.ts'

export function run(ctx: Ctx): void {
  for (const path of feedPaths(ctx)) ctx.need('feed', path)
}
