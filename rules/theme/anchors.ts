import { escapeHtml } from '../html/escape.ts'

/** A heading with an id, or else a stretch in which no link may be added. */
const HEADING =
  /<(a|pre|script|style|textarea|summary)[\s>].*?<\/\1\s*>|<!--.*?-->|(<h[1-6]\b[^>]*?\sid="([^"]+)"[^>]*>.*?)(<\/h[1-6]\s*>)/gis

/** Gives each heading a link to itself, unless Markdown's `toc` options already have. */
export function withAnchors(html: string, label: string): string {
  if (!/<h[1-6]\s/i.test(html)) return html
  return html.replace(HEADING, (whole, _, start?: string, id?: string, end?: string) =>
    start === undefined || start.includes(`href="#${id}"`) || start.includes('"headerlink"')
      ? whole
      : `${start}<a class="sg-anchor" href="#${id?.replaceAll('%', '%25')}" aria-label="${escapeHtml(label)}"></a>${end}`,
  )
}
