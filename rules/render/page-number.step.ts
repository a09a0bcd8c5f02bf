import type { Ctx } from '../graph/context.ts'
import type { Loose } from '../modules/api.ts'
import { pathOfFolder } from '../pages/location.ts'
import type { Edition } from '../paths/editions.ts'
import { localSetting } from '../settings/read.ts'
import { shippedFor, WORDS } from '../words/words.ts'

/**
 * How the title of a list names a later page, with `{n}` for its number. Any layout may print that
 * title, so it follows the page's language even where the theme's other words are English.
 */
export function run(
  ctx: Ctx,
  [edition, folder, language]: [edition: Edition, folder: string, language: string],
): string {
  const theme: Loose = localSetting(ctx, edition, 'theme')
  const isHere = (written: string): boolean =>
    pathOfFolder(ctx, written.replace(/^\/|\/$/g, '')) === folder
  const look = Object.entries<Loose>(theme.folders ?? {}).find(([written]) => isHere(written))?.[1]
  return (
    look?.words?.pageNumber ??
    theme.words?.pageNumber ??
    shippedFor(ctx, language).pageNumber ??
    (/^en\b/i.test(language) ? WORDS.pageNumber : '{n}')
  )
}
