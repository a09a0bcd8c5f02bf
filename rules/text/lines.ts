/** Where a piece of text stands in its file. */
export interface Origin {
  file: string
  /** The line of its first character. */
  line: number
}

/** How many line ends come before an offset. */
export function linesBefore(text: string, offset: number = text.length): number {
  let count = 0
  for (let at = text.indexOf('\n'); at >= 0 && at < offset; at = text.indexOf('\n', at + 1)) count++
  return count
}
