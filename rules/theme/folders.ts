import type { Ctx } from '../graph/context.ts'
import { pathOfFolder } from '../pages/location.ts'
import type { Edition } from '../paths/editions.ts'
import { localSetting } from '../settings/read.ts'
import type { Look } from './settings.ts'

/** The entries of `theme.folders`, each under the name that the folder is published with. */
export function folderLooks(ctx: Ctx, edition: Edition): [folder: string, look: Look][] {
  return Object.entries(localSetting(ctx, edition, 'theme').folders ?? {}).map(
    ([written, look]) => [pathOfFolder(ctx, written.replace(/^\/|\/$/g, '')), look],
  )
}
