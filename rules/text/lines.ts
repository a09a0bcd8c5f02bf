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

/** The remedy for what pasting leaves in a file of keys and values, which is hard to see. */
export function pasteHint(text: string): string | undefined {
  if (/^\s*```/.test(text)) return 'Remove the ``` lines around it.'
  const isSpaced = /^[ \t]*\u00a0|^[^\n:=]*(\u00a0[:=]|[:=] ?\u00a0)/m.test(text)
  return isSpaced ? 'It has no-break spaces where plain ones belong. Type those again.' : undefined
}
