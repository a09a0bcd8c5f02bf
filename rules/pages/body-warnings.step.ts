import type { Ctx } from '../graph/context.ts'
import { fileOfPage } from '../paths/page-ids.ts'
import { sourceStep } from '../sources/steps.ts'
import { bodyPart } from './content.ts'

/** Reports the parser's warnings at their lines in the file. */
export function run(ctx: Ctx, id: string): void {
  const start = ctx.field(sourceStep, id, 'line')
  for (const { message, line, file, ...rest } of bodyPart(ctx, id, 'warnings') ?? []) {
    const place = file ? { file, line } : { file: fileOfPage(id), line: start && start + line - 1 }
    ctx.warn(message, { ...place, ...rest })
  }
}
