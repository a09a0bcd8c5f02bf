import type { Ctx } from '../graph/context.ts'
import * as steps from '../steps.ts'
import { chain, type Neighbours } from './chain.ts'

/** Each page's neighbours in its folder. Among dated pages the previous one is the older. */
export function run(ctx: Ctx, folder: string): Record<string, Neighbours> {
  const items = ctx.field(steps.catalog, 'lists', ctx.get(steps.section, folder)) ?? []
  const dated = ctx.field(steps.catalog, 'dated', folder) ?? 0
  return { ...chain(items.slice(0, dated).reverse()), ...chain(items.slice(dated)) }
}
