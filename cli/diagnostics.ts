import type { Diagnostics } from '../engine/for-builds.ts'
import type { Diagnostic } from '../engine/for-rules.ts'
import { textOf } from './source-text.ts'
import { isTerminal, paint, plural, print, printable } from './terminal.ts'

/** On a terminal, more warnings than this would scroll the errors and the summary away. */
const MOST_WARNINGS = 10
const LONGEST_EXCERPT = 160

/** Prints warnings and then errors to stderr. An error shows its line of the file. */
export function printDiagnostics(
  root: string,
  { warnings, errors }: Diagnostics,
  showsAll = false,
): void {
  const shown = isTerminal(2) && !showsAll ? warnings.slice(0, MOST_WARNINGS) : warnings
  const texts = shown.map((warning, at) =>
    format(
      'warning',
      warning.hint === shown[at - 1]?.hint ? { ...warning, hint: undefined } : warning,
    ),
  )
  if (shown.length < warnings.length) {
    const rest = plural(warnings.length - shown.length, 'more warning')
    texts.push(paint(2, 'dim', `… and ${rest}. --strict or --json shows all.\n`))
  }
  for (const error of errors) texts.push(format('error', error, excerptOf(root, error)))
  print(2, texts.join(''))
}

export function printError(error: Diagnostic): void {
  print(2, format('error', error))
}

export function printNotice(message: string): void {
  print(2, `${message}\n`)
}

function format(
  level: 'warning' | 'error',
  { file, line, message, hint }: Diagnostic,
  excerpt?: string,
): string {
  const place =
    file === undefined ? '' : `${paint(2, 'bold', printable(file) + (line ? `:${line}` : ''))}: `
  const headline = printable(message).replaceAll('\n', '\n    ')
  const lines = [`${paint(2, level === 'error' ? 'red' : 'yellow', level)} ${place}${headline}`]
  if (excerpt) lines.push(`  ${paint(2, 'dim', `${line} |`)} ${printable(excerpt)}`)
  if (hint) lines.push(`  ${printable(hint)}`)
  return `${lines.join('\n')}\n`
}

function excerptOf(root: string, { file, line }: Diagnostic): string | undefined {
  if (file === undefined || !line) return undefined
  const found = textOf(root, file).split('\n', line)[line - 1]?.trimEnd() ?? ''
  return found.length > LONGEST_EXCERPT ? `${found.slice(0, LONGEST_EXCERPT)}…` : found
}
