import type { Ctx } from '../step.ts'
import { bodyPart } from './content.ts'
import { fileOfPage } from './ids.ts'

/** Reports the parser's warnings at their lines in the file. */
export function run(ctx: Ctx, id: string): void {
  const start = ctx.field('source', id, 'line')
  for (const { message, line, hint } of bodyPart(ctx, id, 'warnings') ?? []) {
    ctx.warn(message, { file: fileOfPage(id), line: start && start + line - 1, hint })
  }
}
