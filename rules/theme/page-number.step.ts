import type { Ctx } from '../graph/context.ts'
import type { Edition } from '../paths/editions.ts'
import { localSetting } from '../settings/read.ts'
import { folderLooks } from './folders.ts'
import { PAGE_WORDS, shippedFor } from './words.ts'

/**
 * How the title of a list names a later page, with `{n}` for its number. Any layout may print that
 * title, so it follows the page's language even where the theme's other words are English.
 */
export function run(
  ctx: Ctx,
  [edition, folder, language]: [edition: Edition, folder: string, language: string],
): string {
  const look = folderLooks(ctx, edition).find(([name]) => name === folder)?.[1]
  return (
    look?.words?.pageNumber ??
    localSetting(ctx, edition, 'theme').words?.pageNumber ??
    shippedFor(ctx, language).pageNumber ??
    (/^en\b/i.test(language) ? PAGE_WORDS.pageNumber : '{n}')
  )
}
