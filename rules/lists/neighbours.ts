import { enterStage } from '../pages/stage.ts'
import type { Ctx } from '../step.ts'
import { chain, type Neighbours } from './chain.ts'

/** Each page's neighbours in its folder. Among dated pages the previous one is the older. */
export function run(ctx: Ctx, arg: string): Record<string, Neighbours> {
  const folder = enterStage(ctx, arg)
  const items = ctx.field<string[]>('catalog', '', ['lists', ctx.get('section', folder)]) ?? []
  const dated = ctx.field<number>('catalog', '', ['dated', folder]) ?? 0
  return { ...chain(items.slice(0, dated).reverse()), ...chain(items.slice(dated)) }
}
