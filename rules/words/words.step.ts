import type { Ctx } from '../graph/context.ts'
import type { Edition } from '../paths/editions.ts'
import { localSetting } from '../settings/read.ts'
import { languageFolders } from '../sources/editions.ts'
import { isMapping, type Mapping } from '../text/values.ts'
import { shippedFor, WORDS, type Words } from './words.ts'

/** The standard words for an edition: the site's own, else those shipped for its language, else English. */
export function run(ctx: Ctx, edition: Edition): Words {
  const { words: own } = localSetting(ctx, edition, 'theme')
  const shipped = languageFolders(ctx) && shippedFor(ctx, localSetting(ctx, edition, 'language'))
  const given: Mapping = { ...shipped, ...(isMapping(own) && own) }
  const entries = Object.entries(WORDS).map(([key, word]) => [key, String(given[key] ?? word)])
  return Object.fromEntries(entries)
}
