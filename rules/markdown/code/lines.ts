/** Wraps the marked lines of highlighted code, and puts a number before each line if asked. */
export function decorateLines(html: string, marked = '', firstNumber?: number): string {
  const ranges = Array.from(marked.matchAll(/(\d+)(?:-(\d+))?/g), ([, from, to]) => ({
    from: Number(from),
    to: Number(to ?? from),
  }))
  const lines = wholeLines(html)
  const width = String((firstNumber ?? 1) + lines.length - 1).length
  const decorated = lines.map((line, index) => {
    const number = String((firstNumber ?? 1) + index).padStart(width)
    const label =
      firstNumber === undefined ? '' : `<span class="linenos" aria-hidden="true">${number} </span>`
    const isMarked = ranges.some(({ from, to }) => index + 1 >= from && index + 1 <= to)
    return isMarked ? `<span class="hll">${label}${line}\n</span>` : `${label}${line}\n`
  })
  return decorated.join('')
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
