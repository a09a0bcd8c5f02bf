import type { Ctx } from '../graph/context.ts'
import type { Edition } from '../paths/editions.ts'
import { joinPath } from '../paths/paths.ts'
import { localSetting } from '../settings/read.ts'
import { isOwn, SCRIPT, STYLESHEET } from './outputs.ts'
import { PAGE_KEYS } from './settings.ts'

/** Each edition has a script in its folder, which holds its words and finds its search beside it. */
export function scriptOf(ctx: Ctx, edition: Edition): string {
  return edition && !isOwn(ctx, SCRIPT) ? joinPath(edition, SCRIPT) : SCRIPT
}

/** An edition has a stylesheet of its own only if its look differs. That lies at the top, where `url()` starts. */
export function stylesheetOf(ctx: Ctx, edition: Edition): string {
  const lookOf = (one: Edition): string =>
    JSON.stringify(localSetting(ctx, one, 'theme'), (key, value) =>
      Object.hasOwn(PAGE_KEYS, key) ? undefined : value,
    )
  const isShared = !edition || lookOf(edition) === lookOf('') || isOwn(ctx, STYLESHEET)
  return isShared ? STYLESHEET : `theme.${edition}.css`
}
