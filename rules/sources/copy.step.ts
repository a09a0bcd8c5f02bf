import type { Ctx } from '../graph/context.ts'

/** Publishes a file as it is. */
export function run(ctx: Ctx, [source, output]: [source: string, output: string]): void {
  ctx.origin = source
  ctx.label = 'copy'
  ctx.copy(output, source)
}
