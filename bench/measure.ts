import { spawnSync } from 'node:child_process'

/** One whole process, and what to do before it, untimed. */
export interface Trial {
  command: string[]
  cwd: string
  before?(): void
}

export function run({ command: [program = '', ...args], cwd }: Trial): string {
  const { status, stdout, stderr, error } = spawnSync(program, args, {
    cwd,
    encoding: 'utf8',
    maxBuffer: 1 << 28,
  })
  if (status !== 0)
    throw new Error(`${program} ${args.join(' ')} failed: ${error?.message ?? stderr.slice(-2000)}`)
  return stdout
}

/** The median milliseconds of each trial. They take turns, so that a slow minute slows them all. */
export function inTurn<Name extends string>(
  trials: Record<Name, Trial>,
  runs: number,
): Record<Name, number> {
  const entries = Object.entries<Trial>(trials).map(([name, trial]) => ({
    name,
    trial,
    times: [] as number[],
  }))
  for (let round = 0; round < runs; round++) {
    for (const { trial, times } of entries) {
      trial.before?.()
      settle()
      const startedAt = performance.now()
      run(trial)
      times.push(performance.now() - startedAt)
    }
  }
  return Object.fromEntries(entries.map(({ name, times }) => [name, median(times)])) as Record<
    Name,
    number
  >
}

/** One run of a Node process: its milliseconds, and its peak memory in megabytes. */
export function withPeak({ command: [node = '', ...args], ...trial }: Trial): {
  time: number
  peak: number
} {
  trial.before?.()
  const startedAt = performance.now()
  const stdout = run({
    ...trial,
    command: [node, '--require', `${import.meta.dirname}/peak.cjs`, ...args],
  })
  const peak = Number(/^peak (\d+)$/m.exec(stdout)?.[1]) / 1024
  return { time: performance.now() - startedAt, peak }
}

export function median(values: number[]): number {
  return values.toSorted((a, b) => a - b)[values.length >> 1] ?? Number.NaN
}

/** Keeps one trial's writes from being paid for by the next. */
function settle(): void {
  spawnSync('sync')
}
