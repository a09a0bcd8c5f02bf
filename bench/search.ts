// node --import tsx bench/search.ts SITES [QUERIES]
// Types each query into the search of its site, a folder of SITES, and counts the right first results.
import { execFileSync } from 'node:child_process'
import fs from 'node:fs'
import os from 'node:os'
import path from 'node:path'
import { pathToFileURL } from 'node:url'
import { chromium } from 'playwright-core'
import { parse } from 'yaml'

const [sites = '.', file = path.join(import.meta.dirname, 'queries.yaml')] = process.argv.slice(2)
const command = process.env.SITEGRAPH ?? path.join(import.meta.dirname, '../cli/sitegraph.cjs')
const labels: Record<string, Record<string, string[]>> = parse(fs.readFileSync(file, 'utf8'))
const scratch = fs.mkdtempSync(path.join(os.tmpdir(), 'sitegraph-search-'))
const browser = await chromium.launch({
  executablePath: process.env.CHROMIUM ?? '/usr/bin/chromium',
})
const page = await browser.newPage()
const ranks: number[] = []

for (const [site, queries] of Object.entries(labels)) {
  const [out, config] = [path.join(scratch, site), path.join(scratch, 'sitegraph.yaml')]
  fs.writeFileSync(config, 'relativeUrls: true')
  const flags = ['--out', out, '--cache', `${out}.cache`, '--config', config]
  execFileSync('node', [command, 'build', path.join(sites, site), ...flags], { stdio: 'ignore' })
  for (const [query, right] of Object.entries(queries)) {
    await page.goto(pathToFileURL(`${out}/404.html`).href)
    await page.getByRole('searchbox').fill(query)
    await page.getByRole('status').filter({ hasNotText: 'Searching' }).waitFor()
    const links = await page.$$eval('.sg-results a', (all) => all.map(String))
    const found = links.map((link) => new URL(link).pathname.slice(out.length + 1))
    const rank =
      found.findIndex((one) => right.some((name) => `/${one}`.endsWith(`/${name}.html`))) + 1
    if (rank !== 1)
      console.log(`${site}, "${query}": ${rank || 'absent'}, after ${found[0] ?? 'none'}`)
    ranks.push(rank)
  }
}
const within = (top: number): number => ranks.filter((rank) => rank > 0 && rank <= top).length
console.log(
  `Of ${ranks.length} queries, ${within(1)} come first and ${within(3)} in the first three.`,
)
await browser.close()
fs.rmSync(scratch, { recursive: true })
