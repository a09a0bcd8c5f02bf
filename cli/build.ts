import { milliseconds } from '../engine/for-builds.ts'
import { buildOnce } from '../rules/surface/build.ts'
import type { Invocation } from './arguments.ts'
import { printDiagnostics, printNotice } from './diagnostics.ts'
import { progressBar } from './progress.ts'
import { siteOptions } from './site-options.ts'
import { summaryOf } from './summary.ts'
import { print, printable } from './terminal.ts'
import { tuneProcess } from './tuning.ts'

export async function run(call: Invocation): Promise<number> {
  const [clean, verify, dryRun, strict] = ['clean', 'verify', 'dry-run', 'strict'].map(
    (name) => call.flags[name] === true,
  )
  const bar = progressBar()
  const options = {
    ...siteOptions(call, call.args[0]),
    only: call.flags.only as string[] | undefined,
    clean,
    verify,
    dryRun,
    onProgress: bar.update,
  }
  if (call.flags.watch) return (await import('./watch.ts')).run(call, options, bar)
  const hooks = { onPublish: deferInterrupt, onRun: tuneProcess }
  const result = await buildOnce(options, hooks).finally(bar.clear)
  const { report } = result

  printDiagnostics(options.dir ?? '.', report, strict)
  if (call.flags.profile) print(2, (await import('./profile.ts')).profileOf(result, milliseconds()))
  if (call.flags.json) print(1, `${JSON.stringify(report)}\n`)
  else {
    const steps = [
      ...report.written.map((file) => `write  ${file}\n`),
      ...report.removed.map((file) => `remove ${file}\n`),
    ]
    if (dryRun) print(1, printable(steps.join('')))
    print(1, summaryOf(report, milliseconds(), { isDryRun: dryRun, savings: result.savings }))
    if (verify && report.errors.length === 0) printNotice('A clean build gives the same files.')
  }
  return report.errors.length > 0 || (strict && report.warnings.length > 0) ? 1 : 0
}

/** From here Ctrl-C waits for the writes to end, so that it leaves not even a temporary file. */
function deferInterrupt(): void {
  process.once('SIGINT', () => process.kill(process.pid, 'SIGINT'))
}
