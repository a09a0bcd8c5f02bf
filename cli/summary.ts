import type { Saving } from '../rules/fonts/savings.ts'
import type { Report } from '../rules/site/options.ts'
import { duration, paint, plural } from './terminal.ts'

/** A build in one line. */
export function summaryOf(
  { written, removed, unchanged, ran, warnings, errors }: Report,
  time: number,
  { isDryRun = false, savings = [] }: { isDryRun?: boolean; savings?: Saving[] } = {},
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
    savings.length > 0 ? `; ${savingsText(savings)}` : '',
    faults.length > 0 ? `; ${faults.join(', ')}` : '',
    '\n',
  ].join('')
}

function savingsText(savings: Saving[]): string {
  const total = (key: 'before' | 'after'): number => savings.reduce((sum, one) => sum + one[key], 0)
  const kilobytes = (bytes: number): string => `${(bytes / 1000).toFixed(1)} kB`
  const saved = Math.max(0, total('before') - total('after'))
  return `font subsets saved ${kilobytes(saved)} of ${kilobytes(total('before'))}`
}
