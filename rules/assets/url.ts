import { urlOf } from '../pages/paths.ts'
import { setting } from '../settings/read.ts'
import type { Ctx } from '../step.ts'

/** The URL of a file in `assets/`, by its path there. `undefined` if there is none. */
export function assetUrl(ctx: Ctx, name: string): string | undefined {
  const file = ctx.field<string>('asset-files', '', [name])
  return file && urlOf(file, setting(ctx, 'base'))
}
