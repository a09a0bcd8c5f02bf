import type { Fields } from '../pages/fields.ts'
import type { Taxonomy } from '../pages/ids.ts'
import { partsOf } from '../pages/paths.ts'

const SPELLED: Record<string, string> = { '+': 'plus', '#': 'sharp', '&': 'and', '@': 'at' }
const LONGEST_SLUG = 60

/** A page's tags or categories, each once. */
export function termsOf(fields: Fields, taxonomy: Taxonomy): string[] {
  const read = (): string[] => {
    const names = fields.list(taxonomy)
    for (const name of names) partsOf(name)
    const slugs = names.map(slugOf)
    return names.filter((_, at) => slugs.indexOf(slugs[at] ?? '') === at)
  }
  return fields.read(taxonomy, read) ?? []
}

/** The id of a tag's or a category's page. */
export function termId(taxonomy: Taxonomy, name: string): string {
  return `/${taxonomy}/${slugOf(name)}`
}

/** `Web` and `web` share one, but `C`, `C++` and `C#` do not. It depends on no other tag. */
export function slugOf(name: string): string {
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
