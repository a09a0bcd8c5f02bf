import type { Ctx } from '../graph/context.ts'
import { FEATURES } from './features.ts'
import { type Root, rootOf } from './site-root.ts'

/** Asks for the whole site. */
export function run(ctx: Ctx): Root {
  const root = rootOf(ctx)
  for (const feature of FEATURES) feature.need(ctx)
  return root
}
