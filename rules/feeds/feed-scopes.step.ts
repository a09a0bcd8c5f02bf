import type { Ctx } from '../graph/context.ts'
import { setting, settingsFile } from '../settings/read.ts'
import { feedPlanStep } from './steps.ts'

/** The folders that have a feed. Every page asks this, and a new post seldom changes it. */
export function run(ctx: Ctx): Record<string, true> {
  const folders = ctx.keys(feedPlanStep)
  if (folders.length === 0 || setting(ctx, 'url')) {
    return Object.fromEntries(folders.sort().map((folder) => [folder, true]))
  }
  if (!ctx.isEarly) {
    ctx.warn("feeds need the site's url, so none was written", {
      file: settingsFile(ctx),
      hint: 'Set url: https://example.org/, or feed: false.',
    })
  }
  return {}
}
