import type { Ctx } from '../step.ts'
import type { Copy } from './rule.ts'

export function run(ctx: Ctx, arg: string): void {
  const [source, output] = JSON.parse(arg) as Copy
  ctx.origin = source
  ctx.label = 'copy'
  ctx.copy(output, source)
}
