import type { Report } from '../rules/site/options.ts'
import { duration, paint, plural } from './terminal.ts'

/** A build in one line. */
export function summaryOf(
  { written, removed, unchanged, ran, warnings, errors }: Report,
  time: number,
  isDryRun = false,
): string {
  const changes = [
    written.length > 0 && `${isDryRun ? 'would write' : 'wrote'} ${plural(written.length, 'file')}`,
    removed.length > 0 && `${isDryRun ? 'would remove' : 'removed'} ${removed.length}`,
  ].filter((part) => part !== false)
  const done = changes.join(', ') || (errors.length > 0 ? 'wrote nothing' : 'up to date')
  const work = Object.entries(ran).map(([rule, count]) => `${count} ${rule}`)
  const faults = [
    errors.length > 0 && paint(1, 'red', plural(errors.length, 'error')),
    warnings.length > 0 && paint(1, 'yellow', plural(warnings.length, 'warning')),
  ].filter((part) => part !== false)
  return [
    paint(1, errors.length > 0 ? 'bold' : 'green', done.charAt(0).toUpperCase() + done.slice(1)),
    unchanged > 0 ? `, ${unchanged} unchanged` : '',
    ` in ${duration(time)}`,
    work.length > 0 ? paint(1, 'dim', ` (ran ${work.join(', ')})`) : '',
    faults.length > 0 ? `; ${faults.join(', ')}` : '',
    '\n',
  ].join('')
}
