// npm run build && node --import tsx bench/sizes.ts [WORD]
// Builds each kind of large input at two sizes, and fails if its time grows faster than its size.

import { spawnSync } from 'node:child_process'
import fs from 'node:fs'
import os from 'node:os'
import path from 'node:path'

type Input = [file: string, count: number, text: (count: number) => string]

const GROWTH = 4
/** Linear growth gives 4, and quadratic 16. */
const MOST_TIME_GROWTH = 8
/** Shorter times are noise, so they count as this. */
const LEAST_SECONDS = 0.2
const NODE_FLAGS = ['--max-old-space-size=1500', '--require', `${import.meta.dirname}/peak.cjs`]
const COMMAND = path.join(import.meta.dirname, '../cli/sitegraph.cjs')
const PAGE = 'content/a.md'

const each = (count: number, part: (n: number) => string): string =>
  Array.from({ length: count }, (_, n) => part(n)).join('')
const front = (yaml: string): string => `---\ntitle: A\n${yaml}\n---\n`

const INPUTS: Record<string, Input> = {
  'list items': [PAGE, 8000, (count) => each(count, (n) => `- item number ${n} of the list\n`)],
  'table rows': [
    PAGE,
    8000,
    (count) => `|a|b|c|\n|-|-|-|\n${each(count, (n) => `| row ${n} | some text | 12.5 |\n`)}`,
  ],
  headings: [PAGE, 5000, (count) => '## Same\n\nSome *text*.\n\n'.repeat(count)],
  'dots in a URL': [PAGE, 20_000, (count) => `http://a.example/${'.'.repeat(count)}x`],
  'dots in a host': [PAGE, 20_000, (count) => `www.a${'.'.repeat(count)}x`],
  'hosts in a host': [PAGE, 2000, (count) => 'www.a_'.repeat(count)],
  'blank lines in front matter': [PAGE, 40_000, (count) => front(`${'\n'.repeat(count)}b: c`)],
  'spaces in front matter': [PAGE, 40_000, (count) => front(`b: [c${' '.repeat(count)}d]`)],
  'aliases of a page': [PAGE, 1000, (count) => front(`aliases:${each(count, (n) => `\n- /${n}`)}`)],
  'YAML keys': ['data/a.yaml', 8000, (count) => each(count, (n) => `key${n}: value\n`)],
  'YAML anchors': ['data/a.yaml', 8000, (count) => each(count, (n) => `- &a${n} [x]\n- *a${n}\n`)],
  'TOML tables': ['data/a.toml', 32_000, (count) => each(count, (n) => `[key${n}]\na = 1\n`)],
  'template tags': ['content/a.hbs', 5000, (count) => '{{page.title}}\n'.repeat(count)],
}

/** A build that fails, or that passes a cap, takes for ever. */
function measure(file: string, text: string): { seconds: number; megabytes: number } {
  const site = fs.mkdtempSync(path.join(os.tmpdir(), 'sitegraph-sizes-'))
  for (const folder of ['content', 'data']) fs.mkdirSync(path.join(site, folder))
  fs.writeFileSync(path.join(site, 'content/index.md'), '# Home')
  fs.writeFileSync(path.join(site, file), text)
  const { status, stdout } = spawnSync(
    process.execPath,
    [...NODE_FLAGS, COMMAND, 'build', site, '--jobs', '1'],
    { encoding: 'utf8', timeout: 60_000, killSignal: 'SIGKILL' },
  )
  fs.rmSync(site, { recursive: true })
  const figure = (name: string): number =>
    status === 0 ? Number(new RegExp(`^${name} (\\d+)$`, 'm').exec(stdout)?.[1]) : Infinity
  return { seconds: figure('cpu') / 1e6, megabytes: Math.round(figure('peak') / 1024) }
}

const empty = measure(PAGE, '').seconds
for (const [name, [file, count, text]] of Object.entries(INPUTS)) {
  if (!name.includes(process.argv[2] ?? '')) continue
  const [small, large] = [measure(file, text(count)), measure(file, text(count * GROWTH))]
  const growth =
    Math.max(large.seconds - empty, LEAST_SECONDS) / Math.max(small.seconds - empty, LEAST_SECONDS)
  const isLinear = growth <= MOST_TIME_GROWTH
  if (!isLinear) process.exitCode = 1
  console.log(
    `${name}: ${count} in ${small.seconds.toFixed(1)} s,`,
    `${count * GROWTH} in ${large.seconds.toFixed(1)} s and ${large.megabytes} MB;`,
    `growth ${growth.toFixed(1)}${isLinear ? '' : ', NOT LINEAR'}`,
  )
}
