import type { Ctx } from '../graph/context.ts'
import { numberingOf } from '../pages/location.ts'
import { publishedFolder } from '../paths/paths.ts'
import { setting } from '../settings/read.ts'
import type { Look } from './settings.ts'

/** The entries of `theme.folders`, each under the name that the folder is published with. */
export function folderLooks(ctx: Ctx): [folder: string, look: Look][] {
  return Object.entries(setting(ctx, 'theme').folders ?? {}).map(([written, look]) => [
    publishedFolder(written.replace(/^\/|\/$/g, ''), numberingOf(ctx)),
    look,
  ])
}
