import type { Ctx } from '../graph/context.ts'
import type { Edition } from '../paths/editions.ts'
import { localSetting } from '../settings/read.ts'
import { languageFolders } from '../sources/editions.ts'
import { PAGE_WORDS, SCRIPT_WORDS, shippedFor, translated, type Words } from './words.ts'

/** The theme's words for an edition: the site's own, else those shipped for its language, else English. */
export function run(ctx: Ctx, edition: Edition): Words {
  const { words: own } = localSetting(ctx, edition, 'theme')
  const shipped = languageFolders(ctx) && shippedFor(ctx, localSetting(ctx, edition, 'language'))
  return translated({ ...PAGE_WORDS, ...SCRIPT_WORDS }, { ...shipped, ...own })
}
