import type { Ctx } from '../step.ts'
import { type Compiled, compile } from './compile.ts'

export function run(ctx: Ctx, file: string): Compiled {
  const line = ctx.field('source', file, 'line') ?? 1
  return compile(ctx, ctx.field('source', file, 'body'), { file, line })
}
