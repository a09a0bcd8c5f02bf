// Node is set up for programs that run for hours. This fits the process to one that does seconds of
// work and exits. Nothing is changed until a build proves busy, so that a small edit pays nothing.

import fs from 'node:fs'

/** A flag as we want it, and as V8 has it. */
type Flag = [ours: string, usual: string]

/** How many steps must have run. */
const [BUSY, LARGE] = [256, 20_000]
/** That of Node 24. A later V8 may have dropped a flag, and would print a complaint. */
const NEWEST_KNOWN_V8 = 13
/** Node starts them before any other. */
const V8_THREADS = 5
/** Any more would gain little, and slow a build on a machine that is busy with other work. */
const V8_NICENESS = 5

/** Call it after each step, with the number that have run. */
export function tuneProcess(steps: number): void {
  if (steps === BUSY) {
    setFlags([
      // The optimiser would fill a second core with inlining, and deliver when the work is over.
      ['--max-inlined-bytecode-size-cumulative=100', '--max-inlined-bytecode-size-cumulative=920'],
      ['--semi-space-growth-factor=16', '--semi-space-growth-factor=2'],
      // A step's own garbage comes from the same lines as the values that the graph keeps.
      ['--no-allocation-site-pretenuring', '--allocation-site-pretenuring'],
    ])
    if (process.platform === 'linux') lowerV8Threads()
  }
  // V8 lets a busy heap grow to four times what is alive, which costs a third of a large build's memory.
  if (steps === LARGE) setFlags([['--heap-growing-percent=30', '--heap-growing-percent=0']])
}

function setFlags(flags: Flag[]): void {
  if (Number.parseInt(process.versions.v8, 10) > NEWEST_KNOWN_V8) return
  const { createRequire } = process.getBuiltinModule('node:module')
  createRequire(import.meta.url)('./load.cjs').changeFlags(flags)
}

/** On two cores, the main thread would else spend an eighth of a build waiting behind the optimiser. */
function lowerV8Threads(): void {
  const os = process.getBuiltinModule('node:os')
  try {
    const niceness = Math.min(os.getPriority() + V8_NICENESS, os.constants.priority.PRIORITY_LOW)
    const others = fs
      .readdirSync('/proc/self/task')
      .map(Number)
      .filter((id) => id > process.pid)
    for (const id of others.sort((a, b) => a - b).slice(0, V8_THREADS)) os.setPriority(id, niceness)
  } catch {
    // This system has no /proc, or does not allow it.
  }
}
