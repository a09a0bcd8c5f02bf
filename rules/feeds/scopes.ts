import { KEYS } from '../../engine/fingerprint.ts'
import { enterStage, isEarly } from '../pages/stage.ts'
import { setting, settingsFile } from '../settings/read.ts'
import type { Ctx } from '../step.ts'

/** The folders that have a feed. Every page asks this, and a new post seldom changes it. */
export function run(ctx: Ctx, arg: string): Record<string, true> {
  enterStage(ctx, arg)
  const folders = ctx.field<string[]>('feed-plan', '', [KEYS]) ?? []
  if (folders.length === 0 || setting(ctx, 'url')) {
    return Object.fromEntries(folders.sort().map((folder) => [folder, true]))
  }
  if (!isEarly(ctx)) {
    ctx.warn("feeds need the site's url, so none was written", {
      file: settingsFile(ctx),
      hint: 'Set url: https://example.org/, or feed: false.',
    })
  }
  return {}
}
