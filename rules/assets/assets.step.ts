import type { Ctx } from '../graph/context.ts'
import * as steps from '../steps.ts'
import { needFile } from './target.ts'

/** Publishes all that is in `assets/`. */
export function run(ctx: Ctx): void {
  const { bundles, files } = ctx.get(steps.assetFiles)
  for (const file of bundles) ctx.need(steps.asset, file)
  for (const target of files) needFile(ctx, target)
}
