import type { Ctx } from '../graph/context.ts'
import { baseOf, folderOf } from '../paths/paths.ts'
import { own } from '../text/values.ts'

/** How far above the site a package is looked for. */
const HIGHEST_PACKAGES = 8

/** Where packages may be installed, with the nearest first. */
export function packageFolders(): string[] {
  return Array.from({ length: HIGHEST_PACKAGES }, (_, up) => `${'../'.repeat(up)}node_modules`)
}

/** Whether there is a file at a path. Its folder's listing is cheap to recheck, and ignores edits. */
export function isListed(ctx: Ctx, file: string): boolean {
  const kind = own(ctx.list(folderOf(file)) ?? {}, baseOf(file))
  return (kind === 'link' ? ctx.kindOf(file) : kind) === 'file'
}
