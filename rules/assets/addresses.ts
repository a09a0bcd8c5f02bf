import type { Ctx } from '../graph/context.ts'
import * as steps from '../steps.ts'
import { isHashing } from './hashed.ts'
import { outputOf } from './target.ts'

/** The outputs that a link may name as they are. Any other link to an asset goes by `assetLink`. */
export function assetOutputs(ctx: Ctx): string[] {
  const { parts, files } = ctx.get(steps.assetFiles)
  if (isHashing(ctx)) return []
  const bundles = Object.values(parts).map(({ script, style }) => script ?? style)
  const plain = files.filter(({ kind }) => kind !== 'image')
  return [...bundles, ...plain.map((target) => outputOf(ctx, target))]
}
