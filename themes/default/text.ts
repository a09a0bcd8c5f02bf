// What the theme makes of a page's own HTML.
import { html as escaping } from 'sitegraph'

/** A heading with an id, or else a stretch in which no link may be added. */
const HEADING =
  /<(a|pre|script|style|textarea|summary)[\s>].*?<\/\1\s*>|<!--.*?-->|(<h[1-6]\b[^>]*?\sid="([^"]+)"[^>]*>.*?)(<\/h[1-6]\s*>)/gis

/** Gives each heading a link to itself, unless Markdown's `toc` options already have. */
export function withAnchors(html: string, label: string): string {
  if (!/<h[1-6]\s/i.test(html)) return html
  return html.replace(HEADING, (whole, _, start?: string, id?: string, end?: string) =>
    start === undefined || start.includes(`href="#${id}"`) || start.includes('"headerlink"')
      ? whole
      : `${start}<a class="sg-anchor" href="#${id?.replaceAll('%', '%25')}" aria-label="${escaping`${label}`}"></a>${end}`,
  )
}

/** A box with fewer entries would say no more than the page does at a glance. */
const FEWEST_ENTRIES = 2

/** The list for the contents box, from `page.toc`. It is '' if the page needs none. */
export function contentsOf(toc: string): string {
  const outer = listIn(toc)
  const list = hasOneRoot(outer) ? listIn(outer.slice('<ul>'.length, -'</ul>'.length)) : outer
  return list.split('<li>').length > FEWEST_ENTRIES ? list : ''
}

function listIn(html: string): string {
  return /<ul>.*<\/ul>/s.exec(html)?.[0] ?? ''
}

/** One heading that holds all the others is the page's title, in effect. */
function hasOneRoot(list: string): boolean {
  let [depth, roots] = [0, 0]
  for (const [tag] of list.matchAll(/<\/?li>/g)) {
    if (tag === '</li>') depth--
    else if (depth++ === 0) roots++
  }
  return roots === 1
}

/** The heading that opens a text, as an H1. */
export function asTopHeading(heading: string): string {
  const [, before, rest] =
    /^((?:\s|<!--(?:(?!-->).)*-->)*)<h[2-6](.*)<\/h[2-6]\s*>\s*$/is.exec(heading) ?? []
  return rest === undefined ? heading : `${before}<h1${rest}</h1>\n`
}
