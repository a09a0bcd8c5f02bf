import type { Ctx } from '../graph/context.ts'
import { textOfPage } from '../sources/page-text.ts'
import { sourceStep } from '../sources/steps.ts'
import { type Compiled, compile } from './compile.ts'

/** Compiles a page that is a template. */
export function run(ctx: Ctx, file: string): Compiled {
  const line = ctx.field(sourceStep, file, 'line') ?? 1
  return compile(ctx, textOfPage(ctx, file), { file, line })
}
