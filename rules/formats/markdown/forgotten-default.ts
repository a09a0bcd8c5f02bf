import { resolveEntries } from './extensions.ts'
import { type Prepared, prepare, renderPrepared } from './render.ts'
import type { ExtensionEntry } from './types.ts'

/** How the syntax of the default list looks in HTML when nothing has read it. */
const UNREAD_SYNTAX = new RegExp(
  [
    /^\|? ?:?[-–—]+:? ?\|/, // the second row of a table, perhaps after smarty
    /\[\^[^\][\n]+\]|>\^\w+<\/a>/, // a footnote, which CommonMark may take for a link
    /~~[^~\s][^~\n]*~~/,
    /(?<=<li>|<li>\n<p>)\[[ x]\] /,
    /(?<=^|>)(?:!!!|\?\?\?\+?) \w/,
    /(?<=<p>)(?:\[![a-z]+\]|\[TOC\])/,
    /\{:? ?[.#][a-z][^{}\n]*\}|\{:toc\}/,
    /(?<=^|<p>): +\S/, // a definition
    /\*\[[^\][\n]+\]: /, // an abbreviation
    / markdown="(?:1|block|span)"/,
  ]
    .map(({ source }) => source)
    .join('|'),
  'gim',
)

/** Whether `html` shows syntax as text that adding `default` to the extensions would read. */
export async function needsDefault(
  text: string,
  html: string,
  { options, context }: Prepared,
): Promise<boolean> {
  const { extensions = [] } = options
  // An empty list asks for plain CommonMark.
  if (extensions.length === 0 || extensions.includes('default')) return false
  const completed = ['default', ...extensions]
  const unread = lacksSyntax(extensions) ? countUnread(html) : 0
  if (unread === 0) return false
  // The author may have escaped it, or it may only look like syntax. A second parse settles that,
  // and one that fails is no fault of the page as it is built.
  const other = await prepare(text, { ...options, extensions: completed }, context)
    .then(renderPrepared)
    .catch(() => undefined)
  return other !== undefined && countUnread(other.html) < unread
}

let last: { list: string; lacks: boolean } | undefined

/** Whether `default` would add an extension to the list, other than `codehilite`, which has no syntax. */
function lacksSyntax(extensions: ExtensionEntry[]): boolean {
  const list = JSON.stringify(extensions)
  if (last?.list !== list) {
    const countWith = (name: string): number => resolveEntries([name, ...extensions]).length
    last = { list, lacks: countWith('default') > countWith('codehilite') }
  }
  return last.lacks
}

function countUnread(html: string): number {
  return html.replace(/<code[ >].*?(?:<\/code>|$)/gs, '').match(UNREAD_SYNTAX)?.length ?? 0
}
