import { needImage } from '../assets/images.ts'
import type { Ctx } from '../step.ts'
import { membersOf } from './groups.ts'
import type { Copy } from './rule.ts'

/** Publishes one group of source files. */
export function run(ctx: Ctx, group: string): void {
  for (const id of membersOf(ctx, group)) ctx.need('page', id)
  for (const [source, output, type] of ctx.field<Copy[]>('sources', '', ['copies', group]) ?? []) {
    if (type === 'image') needImage(ctx, source, output)
    else ctx.need('copy', JSON.stringify([source, output]))
  }
}
