import type { Ctx } from '../graph/context.ts'
import { assetFilesStep, assetStep } from './steps.ts'
import { needFile } from './target.ts'

/** Publishes all that is in `assets/`. */
export function run(ctx: Ctx): void {
  const { bundles, files } = ctx.get(assetFilesStep)
  for (const file of bundles) ctx.need(assetStep, file)
  for (const target of files) needFile(ctx, target)
}
