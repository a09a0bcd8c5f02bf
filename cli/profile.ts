import { splitKey } from '../engine/for-rules.ts'
import type { Result } from '../rules/surface/build.ts'
import { groupBy } from '../rules/surface/common.ts'

/** The time that each step took, the slowest first. */
export function profileOf({ runs }: Result, total: number): string {
  const rows = [...groupBy(runs, ({ key }) => splitKey(key)[0])].map(([step, own]) => ({
    step,
    count: String(own.length),
    time: own.reduce((sum, { time }) => sum + time, 0),
  }))
  rows.sort((a, b) => b.time - a.time)
  const inRules = rows.reduce((sum, { time }) => sum + time, 0)
  if (total > inRules)
    rows.push({ step: '(start, checks, cache, files)', count: '', time: total - inRules })
  const line = (step: string, count: string, time: string): string =>
    `${step.padEnd(30)}${count.padStart(8)}${time.padStart(10)}\n`
  return (
    line('rule', 'runs', 'ms') +
    rows.map(({ step, count, time }) => line(step, count, time.toFixed(1))).join('')
  )
}
