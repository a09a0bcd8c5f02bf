import path from 'node:path'
import { Problem, systemReason } from '../engine/for-rules.ts'
import { importSite } from '../importers/import.ts'
import type { ImportReport } from '../importers/report.ts'
import type { Invocation } from './arguments.ts'
import { printDiagnostics } from './diagnostics.ts'
import { forShell, paint, plural, print, printable, someOf } from './terminal.ts'

export async function run({ site = '.', args, flags }: Invocation): Promise<number> {
  const [from = '', to = ''] = args.map((one) =>
    path.isAbsolute(one) ? one : path.join(site, one),
  )
  let report: ImportReport
  try {
    report = await importSite(from, to, flags.from as string | undefined)
  } catch (error) {
    const { syscall, path: file } = error as NodeJS.ErrnoException
    if (!(error instanceof Problem) && !syscall) throw error
    const errors = [
      error instanceof Problem
        ? error.diagnostic
        : { file, message: systemReason(error), hint: 'Nothing was imported.' },
    ]
    printDiagnostics(from, { warnings: [], errors })
    if (flags.json) print(1, `${JSON.stringify({ errors })}\n`)
    return 1
  }
  printDiagnostics(to, { warnings: [], errors: report.errors })
  print(1, flags.json ? `${JSON.stringify(report)}\n` : tell(report, to))
  return 0
}

function tell(
  { generator, pages, addresses, redirects, todo, errors }: ImportReport,
  dir: string,
): string {
  const tasks = todo.map(({ text, count, files }) => {
    const times = count > files.length ? `, ${count} times` : ''
    return `- ${printable(text)}\n  ${paint(1, 'dim', `${plural(files.length, 'file')}${times}: ${printable(someOf(files))}`)}`
  })
  const lines = [
    `${paint(1, 'green', `Imported ${plural(pages, 'page')}`)} from ${generator}. ${addresses.kept} of ${addresses.total} addresses are kept, and ${plural(redirects, 'redirect')}.`,
    addresses.lost.length > 0 && `Not kept: ${printable(someOf(addresses.lost))}`,
    errors.length > 0 && `The new site has ${plural(errors.length, 'error')} to mend.`,
    tasks.length > 0 &&
      `\n${paint(1, 'bold', 'Left to do')} (--json names every file):\n${tasks.join('\n')}`,
    `\nTo see the site, run:\n\n  sitegraph serve ${printable(forShell(dir))}\n`,
  ]
  return lines.filter(Boolean).join('\n')
}
