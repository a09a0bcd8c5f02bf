import { untakenFilesOf } from '../sources/area.ts'
import type { Ctx } from '../step.ts'

export function run(ctx: Ctx): Record<string, string> {
  return Object.fromEntries(untakenFilesOf(ctx, 'assets').map(({ name, file }) => [name, file]))
}
