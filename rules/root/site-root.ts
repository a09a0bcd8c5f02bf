import type { Ctx } from '../graph/context.ts'
import { setting } from '../settings/read.ts'
import { siteFoldersStep } from '../sources/steps.ts'

/** All that the caller needs to know of the settings, so that a no-op parses no YAML. */
export interface Root {
  output: string
  keep: string[]
  /** The folder of the pages: `content`, or '' in a bare folder. */
  content: string
}

export function rootOf(ctx: Ctx): Root {
  return {
    output: setting(ctx, 'output'),
    keep: setting(ctx, 'keep'),
    content: ctx.field(siteFoldersStep, 'content'),
  }
}
