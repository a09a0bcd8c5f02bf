import { spawn } from 'node:child_process'
import fs from 'node:fs'
import { setTimeout as sleep } from 'node:timers/promises'
import { outputsAt } from '../cli/addresses.ts'
import { median, type Trial } from './measure.ts'
import { FILES } from './setups.ts'
import type { BenchSite } from './sites.ts'

const PAUSE_MS = 700
const PATIENCE_MS = 300_000

/** Starts a watcher, makes some saves, and gives the median of what `time` finds for each. */
async function watching(
  { command: [program = '', ...args], cwd }: Trial,
  runs: number,
  time: (said: () => string, greeting: string) => Promise<number>,
): Promise<number> {
  const child = spawn(program, args, { cwd })
  let said = ''
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (text) => (said += text))
  try {
    await until(() => /watching|serving/i.test(said))
    const greeting = said
    const times: number[] = []
    for (let round = 0; round < runs; round++) {
      await sleep(PAUSE_MS)
      said = ''
      times.push(await time(() => said, greeting))
    }
    return median(times)
  } finally {
    child.kill()
  }
}

/** From the save of a source until its page is on the disk. */
export function saveToPage(site: BenchSite, source: string, runs: number): Promise<number> {
  const page = `${site.root}/public/${source.replace(/\.md$/, '.html')}`
  return watching(site.build(['--watch']), runs, async () => {
    const startedAt = performance.now()
    const words = site.edit(`content/${source}`)
    await until(() => fs.readFileSync(page, 'utf8').includes(words))
    return performance.now() - startedAt
  })
}

/** From the save of the base template until an open page has been told to reload, and has its new self. */
export function saveToReload(site: BenchSite, source: string, runs: number): Promise<number> {
  const output = source.replace(/\.md$/, '.html')
  return watching(site.serve(), runs, async (said, greeting) => {
    const origin = /http:\S+/.exec(greeting)?.[0]
    // As the script in the page does.
    const query = outputsAt(output).map((one) => `&output=${one}`)
    const url = `${origin}.sitegraph-preview/events?since=Infinity${query.join('')}`
    const events = (await fetch(url)).body ?? []
    await sleep(PAUSE_MS)
    const startedAt = performance.now()
    const words = site.edit('templates/base.hbs')
    for await (const news of events) if (Buffer.from(news).includes(`"${output}"`)) break
    const page = await (await fetch(origin + output)).text()
    const time = performance.now() - startedAt
    if (!page.includes(words)) throw new Error('the page was stale')
    await until(() => said().includes('Wrote'))
    return time
  })
}

/** The rebuild that Hugo reports, which leaves out its wait for further saves. It must have reached the source's page. */
export function hugoRebuild(
  site: BenchSite,
  source: string,
  runs: number,
  file = `content/${source}`,
): Promise<number> {
  const page = `${site.root}/public/${source.replace(/\.md$/, '/index.html')}`
  // Otherwise Hugo 0.111 renders only the home page after an edit of a template.
  if (!file.startsWith('content/'))
    site.write('config.toml', `disableFastRender = true\n${FILES.hugo['config.toml']}`)
  return watching(site.build(['--watch']), runs, async (said) => {
    const words = site.edit(file)
    const total = (): string | undefined => /Total in (\d+) ms/.exec(said())?.[1]
    await until(() => total() !== undefined)
    if (!fs.readFileSync(page, 'utf8').includes(words)) throw new Error('Hugo left the page stale')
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
