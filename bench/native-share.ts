// node --import tsx bench/native-share.ts FOLDER...
// Prints the share of each folder's Markdown that takes the native lane.
import fs from 'node:fs'
import { dialectOf } from '../rules/formats/markdown/dialect.ts'
import { parseWith, select } from '../rules/formats/markdown/micromark.ts'
import { splitOf } from '../rules/formats/markdown/native/stretches.ts'
import { findFrontMatter } from '../rules/sources/front-matter/fences.ts'
import { decode } from '../rules/text/encodings.ts'

/** The text of each Markdown page, without its front matter. */
export function pagesIn(folder: string): string[] {
  return fs
    .readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .filter((file) => /\.(md|markdown)$/.test(file))
    .map((file) => decode(fs.readFileSync(`${folder}/${file}`)).text)
    .map((text) => text.slice(findFrontMatter(text, true)?.end))
}

/** With the default extensions. */
export async function nativeShare(texts: string[]): Promise<number> {
  const dialect = await dialectOf(undefined, () => undefined, { read: String })
  let native = 0
  for (const text of texts) {
    const hoped = splitOf(text, dialect.laneFor(text))
    const split = hoped && parseWith(await select(dialect, text), text, hoped).split
    native += split ? text.length - split.foreignLength : 0
  }
  return native / texts.reduce((sum, { length }) => sum + length, 0)
}

for (const folder of process.argv[1]?.endsWith('native-share.ts') ? process.argv.slice(2) : [])
  console.log(`${folder}: ${Math.round((await nativeShare(pagesIn(folder))) * 100)}%`)
