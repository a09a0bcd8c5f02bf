import { readShipped } from '../shipped.ts'
import type { Ctx } from '../step.ts'
import { STYLESHEET } from './outputs.ts'

export function run(ctx: Ctx): void {
  ctx.emit(STYLESHEET, readShipped(ctx, 'theme/files/theme.css') ?? '')
}
