import type { Ctx } from '../graph/context.ts'
import { type Numbering, splitPrefix } from '../paths/paths.ts'
import { setting } from '../settings/read.ts'
import * as steps from '../steps.ts'

export function numberingOf(ctx: Ctx): Numbering {
  return (path) => setting(ctx, 'orderPrefix') && !ctx.field(steps.sources, 'numbered', path)
}

/** The place among its neighbours that the number at the start of a name asks for. */
export function prefixOf(ctx: Ctx, path: string): number | undefined {
  const { prefix } = splitPrefix(path, () => false)
  return prefix !== undefined && setting(ctx, 'orderPrefix') ? prefix : undefined
}
