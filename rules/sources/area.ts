import { matcher } from '../code/globs.ts'
import { type Area, type FileType, typeOf } from '../file-types.ts'
import type { Ctx } from '../step.ts'
import { warnOfHiddenPages } from './underscored.ts'
import { isHidden, isUnpublished, walk } from './walk.ts'

export interface SourceFile {
  /** From the site's root. */
  file: string
  /** From the area's folder. */
  name: string
  type: FileType
}

const SKIPPED: Partial<Record<Area, (name: string) => boolean>> = {
  static: () => false,
  templates: isHidden,
  data: isHidden,
}

/** The files of one of a site's folders, by type. A bare folder has only content. */
export function filesOf(ctx: Ctx, area: Area): SourceFile[] {
  const content = ctx.field('layout', '', 'content')
  if (area !== 'content' && content === '') return []
  const folder = area === 'content' ? content : area
  const found: SourceFile[] = []
  const onListing = area === 'content' ? warnOfHiddenPages : undefined
  for (const file of walk(ctx, folder, SKIPPED[area] ?? isUnpublished, onListing)) {
    const name = folder ? file.slice(folder.length + 1) : file
    const type = typeOf(area, name)
    if (type) found.push({ file, name, type: type === 'program' && !content ? 'copy' : type })
  }
  return found
}

/** The same, less those that the site's own rules take. */
export function untakenFilesOf(ctx: Ctx, area: Area): SourceFile[] {
  const files = filesOf(ctx, area)
  const globs = files.length > 0 ? ctx.field('site-rules', '', 'matches') : []
  const matchers = globs.map(matcher)
  return files.filter(({ file }) => !matchers.some((isTaken) => isTaken(file)))
}
