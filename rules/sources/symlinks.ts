import path from 'node:path'
import type { Ctx } from '../graph/context.ts'
import { setting } from '../settings/read.ts'

/** How far above the site its repository is looked for. */
const HIGHEST_REPOSITORY = 12

/** Whether a path may be read, wherever its links lead. If not, it warns. */
export function mayFollow(ctx: Ctx, file: string): boolean {
  const target = ctx.targetOf(file)
  if (target === undefined) {
    const hint = 'Mend the link or remove it.'
    ctx.warn('this symlink leads nowhere, so it was skipped', { file, hint })
    return false
  }
  if (isInRepository(ctx, target) || setting(ctx, 'outsideSymlinks')) return true
  ctx.warn("this symlink leaves the site's repository, so it was skipped", {
    file,
    hint: 'Set outsideSymlinks: true to follow it.',
  })
  return false
}

export function isInRepository(ctx: Ctx, target: string): boolean {
  if (path.isAbsolute(target)) return false
  const climbs = target.split('/').filter((part) => part === '..').length
  if (climbs === 0) return true
  for (let up = 0; up <= HIGHEST_REPOSITORY; up++) {
    if (ctx.kindOf(`${'../'.repeat(up)}.git`)) return up >= climbs
  }
  return false
}
