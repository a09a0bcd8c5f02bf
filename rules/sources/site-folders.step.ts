import path from 'node:path'
import type { Ctx } from '../graph/context.ts'
import { SETTINGS_FILES, setting, settingsFile } from '../settings/read.ts'

export interface SiteFolders {
  /** `content`, or '' in a bare folder, where no other name is special. */
  content: string
  /** Paths that are never sources. */
  excluded: string[]
}

/** Where the pages are, and which folders hold no sources. */
export function run(ctx: Ctx): SiteFolders {
  const output = path.posix.normalize(setting(ctx, 'output')).replace(/\/$/, '')
  const excluded = [output, settingsFile(ctx), ...SETTINGS_FILES]
  excluded.push(...(ctx.input<string[]>('excluded') ?? []))
  return {
    content: ctx.kindOf('content') === 'folder' ? 'content' : '',
    excluded: [...new Set(excluded)].sort(),
  }
}
