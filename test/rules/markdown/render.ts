import { renderMarkdown } from '../../../dist/index.js'

export const EVERYTHING = [
  'default',
  'inline_notes',
  { smarty: { smart_angled_quotes: true } },
  'nl2br',
  'wikilinks',
  'percent_comments',
  'linebreak_plus',
  'strike',
  'jsonld',
  ...['math', 'emoji', 'mark', 'caret', 'tilde', 'keys', 'inlinehilite', 'annotations'],
]

export function render(text, ...extensions) {
  return renderMarkdown(text, extensions.length > 0 ? { extensions } : {})
}

/** The HTML without the newlines around tags, so that an expected value fits on a line. */
export async function html(text, ...extensions) {
  const result = await render(text, ...extensions)
  return result.html.replace(/<pre.*?<\/pre>|\n(?=<)|(?<=>)\n/gs, (match) => match.trim())
}
