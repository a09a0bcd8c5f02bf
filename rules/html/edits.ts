import { escapeHtml } from './escape.ts'
import type { Attribute } from './tags.ts'

export interface Edit {
  start: number
  end: number
  text: string
}

/** Applies edits that do not overlap. All else stays byte for byte. */
export function applyEdits(html: string, edits: Edit[]): string {
  let [result, from] = ['', 0]
  for (const { start, end, text } of edits.sort((a, b) => a.start - b.start)) {
    result += html.slice(from, start) + text
    from = end
  }
  return result + html.slice(from)
}

export function withValue({ valueStart, end }: Attribute, value: string): Edit {
  return { start: valueStart, end, text: `"${escapeHtml(value)}"` }
}
