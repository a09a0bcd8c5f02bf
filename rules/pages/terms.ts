import { Problem } from '../../engine/for-rules.ts'
import type { Ctx } from '../graph/context.ts'
import type { Edition } from '../paths/editions.ts'
import { type Taxonomy, taxonomyId } from '../paths/page-ids.ts'
import { joinPath, partsOf } from '../paths/paths.ts'
import { lowerCase } from '../settings/case.ts'
import { MOST_TERMS } from '../text/limits.ts'
import { groupBy } from '../text/values.ts'
import type { Fields } from './fields.ts'

const SPELLED: Record<string, string> = { '+': 'plus', '#': 'sharp', '&': 'and', '@': 'at' }
const LONGEST_SLUG = 60

/** A page's tags or categories, each once. */
export function termsOf(ctx: Ctx, fields: Fields, taxonomy: Taxonomy, edition?: Edition): string[] {
  if (fields.values[taxonomy] === undefined) return []
  const read = (): string[] => {
    const names = fields.get(taxonomy) ?? []
    for (const name of names) partsOf(name)
    const spellings = groupBy(names, (name) => slugOf(ctx, name, edition))
    if (spellings.size > MOST_TERMS) {
      throw new Problem(`it has ${spellings.size} ${taxonomy}, and the limit is ${MOST_TERMS}`, {
        hint: 'Keep those that need a list of their own, and move the rest to another key.',
      })
    }
    return [...spellings.values()].map(([first = '']) => first)
  }
  return fields.read(taxonomy, read) ?? []
}

/** The id of a tag's or a category's page. */
export function termId(ctx: Ctx, taxonomy: Taxonomy, name: string, edition?: Edition): string {
  return `${taxonomyId(taxonomy, edition)}/${slugOf(ctx, name, edition)}`
}

/** `Web` and `web` share one, but `C`, `C++` and `C#` do not. It depends on no other tag. */
export function slugOf(ctx: Ctx, name: string, edition?: Edition): string {
  return plainSlug(lowerCase(ctx, name, edition))
}

/** What the pages of one series have in common. */
export function seriesKey(ctx: Ctx, name: string, edition: Edition = ''): string {
  return joinPath(edition, slugOf(ctx, name, edition))
}

/** A slug that takes no account of the site's language. */
export function plainSlug(name: string): string {
  if (name.length <= LONGEST_SLUG && /^[a-z\d]+(?:-[a-z\d]+)*$/.test(name)) return name
  const code = (symbol: string): string => `-${symbol.codePointAt(0)?.toString(16)}-`
  const tidy = (text: string): string =>
    text.replace(/[^\p{L}\p{M}\p{N}]+/gu, '-').replace(/^-|-$/g, '')
  const lower = name
    .normalize()
    .toLowerCase()
    .replace(/^#(?=\p{L})/u, '')
  const spelled = lower
    .replace(/^\./, 'dot-')
    .replace(/[+#&@]/g, (symbol) => `-${SPELLED[symbol]}-`)
    .replace(/\p{So}/gu, code)
  return [...(tidy(spelled) || tidy(lower.replace(/./gsu, code)))].slice(0, LONGEST_SLUG).join('')
}
