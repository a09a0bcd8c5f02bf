import { spawn } from 'node:child_process'
import fs from 'node:fs'
import { setTimeout as sleep } from 'node:timers/promises'
import { median } from './measure.ts'
import type { BenchSite } from './sites.ts'

const PAUSE_MS = 700
const PATIENCE_MS = 300_000

/** Starts a watcher, makes some saves, and gives the median of what `time` finds for each. */
async function watching(
  site: BenchSite,
  runs: number,
  time: (said: () => string) => Promise<number>,
): Promise<number> {
  const {
    command: [program = '', ...args],
    cwd,
  } = site.build(['--watch'])
  const child = spawn(program, args, { cwd })
  let said = ''
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (text) => (said += text))
  try {
    await until(() => /watching/i.test(said))
    const times: number[] = []
    for (let round = 0; round < runs; round++) {
      await sleep(PAUSE_MS)
      said = ''
      times.push(await time(() => said))
    }
    return median(times)
  } finally {
    child.kill()
  }
}

/** From the save of a source until its page is on the disk. */
export function saveToPage(site: BenchSite, source: string, runs: number): Promise<number> {
  const page = `${site.root}/public/${source.replace(/\.md$/, '.html')}`
  return watching(site, runs, async () => {
    const startedAt = performance.now()
    const words = site.edit(`content/${source}`)
    await until(() => fs.readFileSync(page, 'utf8').includes(words))
    return performance.now() - startedAt
  })
}

/** The rebuild that Hugo reports, which leaves out its wait for further saves. */
export function hugoRebuild(site: BenchSite, source: string, runs: number): Promise<number> {
  return watching(site, runs, async (said) => {
    site.edit(`content/${source}`)
    const total = (): string | undefined => /Total in (\d+) ms/.exec(said())?.[1]
    await until(() => total() !== undefined)
    return Number(total())
  })
}

async function until(isSo: () => boolean): Promise<void> {
  const deadline = Date.now() + PATIENCE_MS
  while (!isSo()) {
    if (Date.now() > deadline) throw new Error('the watcher did not answer')
    await sleep(1)
  }
}
