import { spawnSync } from 'node:child_process'

/** One whole process, and what to do before it, untimed. */
export interface Trial {
  command: string[]
  cwd: string
  before?(): void
}

/** In milliseconds. `cpu` counts every thread and child of the process. */
export interface Timing {
  wall: number
  cpu: number
}

export function run({ command, cwd }: Trial): Timing & { stdout: string } {
  const startedAt = performance.now()
  const { status, stdout, stderr, error } = spawnSync(
    'sh',
    ['-c', '"$@" && times', '', ...command],
    {
      cwd,
      encoding: 'utf8',
      maxBuffer: 1 << 28,
    },
  )
  const wall = performance.now() - startedAt
  if (status !== 0)
    throw new Error(`${command.join(' ')} failed: ${error?.message ?? stderr.slice(-2000)}`)
  // The last line of `times` has the user and system time of the shell's children.
  const spent = [...stdout.matchAll(/(\d+)m([\d.]+)s/g)].slice(-2)
  const seconds = spent.reduce(
    (sum, [, minutes, rest]) => sum + Number(minutes) * 60 + Number(rest),
    0,
  )
  return { wall, cpu: seconds * 1000, stdout }
}

/** The medians of each trial. They take turns, so that a slow minute slows them all. */
export function inTurn<Name extends string>(
  trials: Record<Name, Trial>,
  runs: number,
): Record<Name, Timing> {
  const entries = Object.entries<Trial>(trials).map(([name, trial]) => ({
    name,
    trial,
    times: [] as Timing[],
  }))
  for (let round = 0; round < runs; round++) {
    for (const { trial, times } of entries) {
      trial.before?.()
      settle()
      times.push(run(trial))
    }
  }
  const medians = entries.map(({ name, times }) => [
    name,
    { wall: median(times.map(({ wall }) => wall)), cpu: median(times.map(({ cpu }) => cpu)) },
  ])
  return Object.fromEntries(medians)
}

/** One run of a Node process, with its peak memory in megabytes. */
export function withPeak({
  command: [node = '', ...args],
  ...trial
}: Trial): Timing & { peak: number } {
  trial.before?.()
  const { stdout, ...timing } = run({
    ...trial,
    command: [node, '--require', `${import.meta.dirname}/peak.cjs`, ...args],
  })
  return { ...timing, peak: Number(/^peak (\d+)$/m.exec(stdout)?.[1]) / 1024 }
}

export function median(values: number[]): number {
  return values.toSorted((a, b) => a - b)[values.length >> 1] ?? Number.NaN
}

/** Keeps one trial's writes from being paid for by the next. */
function settle(): void {
  spawnSync('sync')
}
