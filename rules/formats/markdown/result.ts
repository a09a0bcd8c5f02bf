import { takeHeadings } from './headings.ts'
import { linksOf } from './links.ts'
import type { Rendering } from './rendering.ts'
import { summarize } from './summary.ts'
import type { RenderedMarkdown } from './types.ts'

/** The result, from HTML in which only the marks of headings and origins are left. */
export function resultOf(marked: string, rendering: Rendering): RenderedMarkdown {
  const unmarked = rendering.headings.length > 0 ? marked : takeHeadings(marked, rendering)
  const { html, found } = rendering.origins.extract(unmarked)
  const fold = found.find(({ value }) => value.isFold)?.at
  // The summary is cut again once the shortcodes have run.
  const foldMark = rendering.callMark && fold !== undefined && `<!--${rendering.callMark}fold-->`
  const { summary, hasFold } = summarize(html, fold)
  return {
    html: foldMark ? html.slice(0, fold) + foldMark + html.slice(fold) : html,
    headings: rendering.headings,
    toc: rendering.toc,
    summary,
    hasFold,
    links: linksOf(html, found, rendering),
    warnings: rendering.warnings,
  }
}
