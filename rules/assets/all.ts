import type { Ctx } from '../step.ts'
import { needFile } from './target.ts'

export function run(ctx: Ctx): void {
  const { bundles, files } = ctx.get('asset-files')
  for (const file of bundles) ctx.need('asset', file)
  for (const target of files) needFile(ctx, target)
}
