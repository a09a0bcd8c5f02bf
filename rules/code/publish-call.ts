import { KEYS } from '../../engine/fingerprint.ts'
import { madeId } from '../pages/ids.ts'
import type { Ctx } from '../step.ts'
import { lateCall } from './emitted.ts'
import { itemCall } from './items.ts'

/** If the call fails and has no last good result, this fails too, and so holds its pages. */
export function run(ctx: Ctx, early: string): void {
  const call = ctx.field('call', early, 'isLate') ? lateCall(early) : early
  for (const key of ctx.field<string[]>('call', call, ['pages', KEYS]) ?? []) {
    ctx.need('page', madeId(JSON.parse(call), key))
  }
  for (const key of ctx.field<string[]>('call', call, ['items', KEYS]) ?? []) {
    ctx.need('publish-call', itemCall(call, key))
  }
}
