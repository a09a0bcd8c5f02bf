import { untakenFilesOf } from '../sources/area.ts'
import type { Ctx } from '../step.ts'

export function run(ctx: Ctx): string[] {
  return untakenFilesOf(ctx, 'fonts').map(({ file }) => file)
}
