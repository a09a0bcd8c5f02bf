// npm run build && node --import tsx bench/markdown.ts [FOLDER]
// Measures how the dialect scales with a page's length, and what it costs against micromark with
// GFM on the Markdown files under FOLDER. Times are CPU time, and the contestants take turns.

import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { micromark } from 'micromark'
import { gfm, gfmHtml } from 'micromark-extension-gfm'

// The compiled package, which users run. Its name is no literal, as the type checker may run first.
const compiled = new URL('../dist/index.js', import.meta.url).href
const { renderMarkdown }: typeof import('../rules/index.ts') = await import(compiled)

type Contestant = (text: string) => unknown

const ROUNDS = 3
const FILES_PER_TURN = 25

const gfmOptions = { allowDangerousHtml: true, extensions: [gfm()], htmlExtensions: [gfmHtml()] }
const plain: Contestant = (text) => micromark(text, gfmOptions)
const unhighlighted: Contestant = (text) =>
  renderMarkdown(text, { extensions: ['gfm', 'extra', 'admonition', 'toc'] })
const highlighted: Contestant = (text) => renderMarkdown(text)

async function cpuSeconds(contestant: Contestant, texts: string[]): Promise<number> {
  const before = process.cpuUsage()
  for (const text of texts) await contestant(text)
  const { user, system } = process.cpuUsage(before)
  return (user + system) / 1e6
}

function median(values: number[]): number {
  return values.toSorted((a, b) => a - b)[values.length >> 1] ?? 0
}

function longPage(kilobytes: number): string {
  let page = ''
  for (let n = 0; page.length < kilobytes * 1000; n++) {
    page += `## Section ${n}\n\nSome *text* with a [link](page-${n}.md) and a note.[^${n}]\n\n`
    page += '- one\n- two\n  - nested\n\n1. first\n2. second\n\n'
    page += `| a | b |\n|---|---|\n| ${n} | \`code\` |\n\n[^${n}]: The note.\n\n`
  }
  return page
}

async function scaling(): Promise<void> {
  const [short, long] = [longPage(50), longPage(500)]
  await cpuSeconds(highlighted, [short, short, short])
  const shortTimes: number[] = []
  const longTimes: number[] = []
  for (let round = 0; round < ROUNDS; round++) {
    shortTimes.push((await cpuSeconds(highlighted, Array(5).fill(short))) / 5)
    longTimes.push(await cpuSeconds(highlighted, [long]))
  }
  const [a, b] = [median(shortTimes), median(longTimes)]
  console.log(`50 KB page: ${a.toFixed(2)} s; 500 KB page: ${b.toFixed(2)} s`)
  console.log(`  ratio ${(b / a).toFixed(1)} (goal: at most 15)`)
}

async function againstGfm(folder: string): Promise<void> {
  const texts = readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .filter((path) => path.endsWith('.md'))
    .sort()
    .map((path) => readFileSync(join(folder, path), 'utf8'))
    .map((text) => text.replace(/^(---|\+\+\+)\n.*?\n\1\n/s, ''))
  const contestants = [plain, unhighlighted, highlighted]
  const rounds: Map<Contestant, number>[] = []
  for (let round = 0; round < ROUNDS; round++) {
    const totals = new Map<Contestant, number>()
    for (let at = 0; at < texts.length; at += FILES_PER_TURN) {
      // The order rotates, because each pays for some of the garbage of the one before.
      contestants.push(contestants.shift() as Contestant)
      for (const contestant of contestants) {
        const seconds = await cpuSeconds(contestant, texts.slice(at, at + FILES_PER_TURN))
        totals.set(contestant, (totals.get(contestant) ?? 0) + seconds)
      }
    }
    rounds.push(totals)
  }
  const time = (contestant: Contestant): number =>
    median(rounds.map((totals) => totals.get(contestant) ?? 0))
  const against = (contestant: Contestant): string =>
    `${time(contestant).toFixed(2)} s, ratio ${(time(contestant) / time(plain)).toFixed(2)}`
  console.log(`${texts.length} files: micromark with GFM ${time(plain).toFixed(2)} s`)
  console.log(`  default list without highlighting: ${against(unhighlighted)} (goal: at most 1.15)`)
  console.log(`  default list: ${against(highlighted)}`)
}

await scaling()
const folder = process.argv[2]
if (folder) await againstGfm(folder)
else console.log('For a comparison with micromark, name a folder of Markdown files.')
