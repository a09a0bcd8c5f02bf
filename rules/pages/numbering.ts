import { setting } from '../settings/read.ts'
import type { Ctx } from '../step.ts'
import { type Numbering, splitPrefix } from './paths.ts'

export function numberingOf(ctx: Ctx): Numbering {
  return (path) => setting(ctx, 'orderPrefix') && !ctx.field('sources', '', ['numbered', path])
}

/** The place among its neighbours that the number at the start of a name asks for. */
export function prefixOf(ctx: Ctx, path: string): number | undefined {
  const { prefix } = splitPrefix(path, () => false)
  return prefix !== undefined && setting(ctx, 'orderPrefix') ? prefix : undefined
}
