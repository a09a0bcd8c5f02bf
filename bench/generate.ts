// Writes a seeded site of any size: node --import tsx bench/generate.ts FOLDER PAGES [blog|prose]
import fs from 'node:fs'
import path from 'node:path'
import { Prose } from './prose.ts'

/** `blog` has headings, links, lists, code and tags, at about 2.5 KB a page. `prose` is 1 KB of text. */
export type Kind = 'blog' | 'prose'

const PAGES_PER_FOLDER = 500
const TAGS = 60
const HOUR = 3_600_000
const NEWEST = Date.UTC(2025, 0, 1)

/** Prose has one list, so its pages are in one folder. */
export function pathOf(number: number, kind: Kind = 'blog'): string {
  if (kind === 'prose') return `post-${number}.md`
  return `posts/part-${Math.floor(number / PAGES_PER_FOLDER)}/post-${number}.md`
}

/** Writes `content/` in the folder. Page 0 is the newest. */
export function generate(folder: string, pages: number, kind: Kind = 'blog', seed = 1): void {
  const prose = new Prose(seed)
  for (let number = 0; number < pages; number++) {
    const file = path.join(folder, 'content', pathOf(number, kind))
    if (number % PAGES_PER_FOLDER === 0) fs.mkdirSync(path.dirname(file), { recursive: true })
    const date = new Date(NEWEST - number * 3 * HOUR).toISOString().replace('.000', '')
    const head = [`title: ${prose.title()}`, `date: ${date}`]
    if (kind === 'blog') head.push(`tags: [${tagsOf(prose).join(', ')}]`)
    const body = kind === 'blog' ? article(prose, pages) : essay(prose)
    fs.writeFileSync(file, `---\n${head.join('\n')}\n---\n\n${body}\n`)
  }
}

function tagsOf(prose: Prose): string[] {
  const tag = (): string => prose.wordAt(1000 + prose.skewed(TAGS))
  return [...new Set(Array.from({ length: 1 + prose.below(2) }, tag))]
}

function essay(prose: Prose): string {
  const paragraphs = [prose.paragraph()]
  while (paragraphs.join('').length < 850) paragraphs.push(prose.paragraph())
  return paragraphs.join('\n\n')
}

function article(prose: Prose, pages: number): string {
  const words = (count: number): string => prose.words(count)
  const blocks: (() => string)[] = [
    () => prose.paragraph(),
    () => `${prose.paragraph()} See [${words(2)}](/${pathOf(prose.below(pages))}).`,
    () =>
      `${prose.title()} *${words(2)}* and \`${words(1)}\`, from [${words(2)}](https://example.com/${words(1)}).`,
    () => Array.from({ length: 3 }, () => `- ${words(7)}`).join('\n'),
    () => `> ${prose.paragraph()}`,
    () =>
      `\`\`\`js\nconst ${words(1)}s = items.map((item) => item.size * ${prose.below(99)})\n\`\`\``,
    () => `| ${words(1)} | ${words(1)} |\n|---|---|\n| ${words(2)} | ${prose.below(999)} |`,
  ]
  const section = (): string =>
    `## ${prose.title()}\n\n${prose.paragraph()}\n\n${blocks[prose.skewed(blocks.length)]?.()}`
  return [prose.paragraph(), ...Array.from({ length: 2 + prose.below(3) }, section)].join('\n\n')
}

if (process.argv[1] === import.meta.filename) {
  const [folder, pages, kind] = process.argv.slice(2)
  if (!folder || !Number(pages)) throw new Error('usage: generate.ts FOLDER PAGES [blog|prose]')
  generate(folder, Number(pages), kind === 'prose' ? 'prose' : 'blog')
}
