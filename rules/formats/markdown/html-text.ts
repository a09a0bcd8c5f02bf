import { decodeHTML } from 'entities/decode'
import { AS_WRITTEN, hasClass, tagsOf } from '../../html/tags.ts'

const SPECIAL = /[&<>"]/

/** As micromark escapes it, which leaves an apostrophe alone. */
export function escapeText(text: string): string {
  if (!SPECIAL.test(text)) return text
  return text
    .replace(/&/g, '&amp;')
    .replace(/</g, '&lt;')
    .replace(/>/g, '&gt;')
    .replace(/"/g, '&quot;')
}

/** With a space before it. Nothing for no classes. */
export function classAttribute(classes: string): string {
  return classes && ` class="${escapeText(classes)}"`
}

export function alignmentStyle(side: string): string {
  return ` style="text-align: ${side};"`
}

/** The words that a reader sees, without icons and the numbers of footnotes. */
export function headingText(html: string): string {
  if (!/[<&\t\n]| {2}/.test(html)) return html.trim()
  let text = ''
  let at = 0
  let isHidden = false
  for (const tag of tagsOf(html)) {
    if (!isHidden) text += html.slice(at, tag.start)
    if (tag.name === 'br') text += ' '
    const isSign = hasClass(tag, 'footnote-ref') || tag.rest.includes(' data-icon="')
    isHidden = tag.kind === 'open' && (AS_WRITTEN.rawTextEnds.has(tag.name) || isSign)
    at = tag.end
  }
  return decodeHTML(text + html.slice(at))
    .replace(/[ \t\n]+/g, ' ')
    .trim()
}
