import type { Ctx } from '../graph/context.ts'
import { baseOf, copyPath, folderOf, joinPath, type Numbering } from '../paths/paths.ts'
import { inUrlCase } from '../settings/case.ts'

/** Where a file of the content is copied to. Its folder is spelled as for the pages beside it. */
export function pathOfCopy(ctx: Ctx, name: string, isOrder: Numbering): string {
  const path = copyPath(name, isOrder)
  return joinPath(inUrlCase(ctx, folderOf(path)), baseOf(path))
}
