import { joinPath } from '../../rules/paths/paths.ts'
import { type Mapping, toList } from '../../rules/text/values.ts'
import type { NewSite } from '../new-site.ts'
import { type OldSite, tidyPath } from '../old-site.ts'

const SNIPPET =
  /^([ \t>]*)-+8<-+[ \t]+(["'])(.+?)\2[ \t]*$|^([ \t>]*-+8<-+[ \t]*\n)([\s\S]*?)(^[ \t>]*-+8<-+[ \t]*$)/gm
const PART = /(:[\d:,-]*|:[a-z][\w-]*)$/i

/** Copies the files that snippets name into `parts/`, and returns the extension's options for that. */
export function carrySnippets(
  old: OldSite,
  site: NewSite,
  options: Mapping,
  docs: string,
): Mapping {
  const bases = toList(options.base_path ?? '.').map((base) =>
    tidyPath(String(base).replace('$docs_dir', docs)),
  )
  const placeOf = (base: string): string => (base === docs ? 'content' : tidyPath(`parts/${base}`))
  const carry = (written: string, user: string): boolean => {
    const name = written.replace(PART, '')
    const base = bases.find((one) => old.has(joinPath(one, name)))
    if (base === undefined || (base === docs && tidyPath(name).startsWith('..'))) {
      site.leave('A snippet names a file that the site does not hold, so it was left out', user)
      return false
    }
    const [from, to] = [tidyPath(joinPath(base, name)), tidyPath(joinPath(placeOf(base), name))]
    if (base !== docs && !site.texts.has(to)) {
      site.texts.set(to, '')
      site.texts.set(to, withFoundOnly(old.text(from) ?? '', to))
    }
    return true
  }
  const withFoundOnly = (text: string, user: string): string =>
    text.replace(SNIPPET, (whole, indent, _, name, opening, list, closing) => {
      if (name) return carry(name, user) ? whole : indent.trimEnd()
      const isKept = (line: string): boolean =>
        /^[\s>]*(;|$)/.test(line) || carry(line.replace(/^[\s>]*/, '').trim(), user)
      return opening + String(list).split('\n').filter(isKept).join('\n') + closing
    })
  for (const page of site.pages) page.body = withFoundOnly(page.body, page.file)
  const appended = toList(options.auto_append).filter((name) =>
    carry(String(name), 'sitegraph.yaml'),
  )
  return {
    ...options,
    base_path: bases.map(placeOf),
    auto_append: appended[0] ? appended : undefined,
  }
}
