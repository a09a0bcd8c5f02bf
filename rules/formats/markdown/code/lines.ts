import { escapeText } from '../html-text.ts'
import type { Rendering } from '../rendering.ts'
import type { CodeInfo } from './info.ts'

/** Marks, hides and numbers the lines of highlighted code. A hidden line still counts. */
export function decorateLines(
  html: string,
  { marked, hidden, isNumbered, firstNumber = 1, anchorPrefix }: CodeInfo,
  rendering: Rendering,
): string {
  const isMarked = inRanges(marked)
  const isHidden = inRanges(hidden)
  const lines = wholeLines(html)
  const width = String(firstNumber + lines.length - 1).length
  const labelOf = (number: string): string => {
    const id = anchorPrefix ? ` id="${escapeText(rendering.claimId(anchorPrefix + number))}"` : ''
    return `<span class="linenos"${id} aria-hidden="true">${number.padStart(width)} </span>`
  }
  const decorated = lines.map((line, index) => {
    if (isHidden(index + 1)) return ''
    const whole = `${isNumbered ? labelOf(String(firstNumber + index)) : ''}${line}\n`
    return isMarked(index + 1) ? `<span class="hll">${whole}</span>` : whole
  })
  return decorated.join('')
}

/** For a list such as `1 3-5`. */
function inRanges(list = ''): (line: number) => boolean {
  const ranges = [...list.matchAll(/(\d+)(?:-(\d+))?/g)]
  return (line) => ranges.some(([, from, to = from]) => line >= Number(from) && line <= Number(to))
}

/** A comment or a string may span lines. Each line gets its own copy of such a span. */
function wholeLines(html: string): string[] {
  const open: string[] = []
  const lines = html.split('\n')
  // What follows the last newline is at most some end tags.
  return lines.slice(0, -1).map((line) => {
    const reopened = open.join('')
    for (const [tag] of line.matchAll(/<[^>]+>/g)) {
      if (tag === '</span>') open.pop()
      else open.push(tag)
    }
    return reopened + line + '</span>'.repeat(open.length)
  })
}
