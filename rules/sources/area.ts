import { type Area, isProgram, typeOf } from '../file-types.ts'
import type { Ctx } from '../graph/context.ts'
import type { Step } from '../graph/step.ts'
import { matcher } from '../paths/globs.ts'
import * as steps from '../steps.ts'
import { toList } from '../text/values.ts'
import { warnOfHiddenPages } from './underscored.ts'
import { isHidden, walk } from './walk.ts'

export interface SourceFile {
  /** From the site's root. */
  file: string
  /** From the area's folder. */
  name: string
  /** The step that takes it. */
  step: Step
}

const SKIPPED: Partial<Record<Area, (name: string) => boolean>> = {
  static: () => false,
  templates: isHidden,
  data: isHidden,
}

/** The files of one of a site's folders that some step takes. A bare folder has only content. */
export function filesOf(ctx: Ctx, area: Area): SourceFile[] {
  const content = ctx.field(steps.siteFolders, 'content')
  if (area !== 'content' && content === '') return []
  const folder = area === 'content' ? content : area
  const found: SourceFile[] = []
  const onListing = area === 'content' ? warnOfHiddenPages : undefined
  for (const file of walk(ctx, folder, SKIPPED[area], onListing)) {
    const name = folder ? file.slice(folder.length + 1) : file
    const step = typeOf(area, name)?.step
    if (!content && isForFullSite(name)) {
      ctx.warn('this is published and not used, because the site has no content/ folder', {
        file,
        hint: 'Move the pages into content/. A file that is only to be published then goes in static/.',
      })
    }
    // A bare folder runs no code.
    if (step)
      found.push({ file, name, step: step === steps.runRule && !content ? steps.copy : step })
  }
  return found
}

/** Whether a file of a bare folder was surely meant as code or as a layout. */
function isForFullSite(name: string): boolean {
  const [, area, inner = ''] = /^(rules|templates)\/(.*)/s.exec(name) ?? []
  if (!area || isProgram(name)) return isProgram(name)
  const step = typeOf(area as Area, inner)?.step
  return step === steps.template ? /^(base|page|list)\.hbs$/.test(inner) : step !== undefined
}

/** The same, less those that the site's own rules take. */
export function untakenFilesOf(ctx: Ctx, area: Area): SourceFile[] {
  const files = filesOf(ctx, area)
  const globs = files.length > 0 ? ctx.field(steps.siteRules, 'matches') : []
  const matchers = globs.map(matcher)
  return files.filter(({ file }) => !matchers.some((isTaken) => isTaken(file)))
}

/** The files that match, in order. A wildcard skips hidden names, and `_x` if `isForPublishing`. */
export function findFiles(ctx: Ctx, globs: string | string[], isForPublishing = false): string[] {
  return [...ctx.get(steps.glob, [toList(globs), isForPublishing])]
}
