/** The remedy for what pasting leaves in a file of keys and values, which is hard to see. */
export function pasteHint(text: string): string | undefined {
  if (/^\s*```/.test(text)) return 'Remove the ``` lines around it.'
  const isSpaced = /^[ \t]*\u00a0|^[^\n:=]*(\u00a0[:=]|[:=] ?\u00a0)/m.test(text)
  return isSpaced ? 'It has no-break spaces where plain ones belong. Type those again.' : undefined
}
