import fs from 'node:fs'
import { createRequire } from 'node:module'
import { create } from 'fontkit'
import type { Folder } from '../../support/folder.ts'

const { resolve } = createRequire(import.meta.url)
const jacquard = (end: string) =>
  fs.readFileSync(resolve(`@fontsource/jacquard-12/files/jacquard-12-${end}`))
const inter = (end: string) =>
  fs.readFileSync(resolve(`@fontsource-variable/inter/files/inter-${end}.woff2`))

export const JACQUARD = jacquard('latin-400-normal.woff2')
export const JACQUARD_WOFF = jacquard('latin-400-normal.woff')
export const JACQUARD_EXT = jacquard('latin-ext-400-normal.woff2')
export const EMOJI = fs.readFileSync(
  resolve('@fontsource/noto-emoji/files/noto-emoji-emoji-400-normal.woff2'),
)
export const INTER = inter('latin-wght-normal')
export const INTER_ITALIC = inter('latin-wght-italic')

export const QUIET = 'search: false\nfeed: false\nsitemap: false\n'

/** A site that shows nothing but its pages' own text. */
export const PLAIN = {
  'sitegraph.yaml': QUIET,
  'templates/page.hbs': '{{page.content}}',
  'templates/list.hbs': '{{page.content}}',
  'templates/404.hbs': '',
  'content/index.md': 'Hello',
}

/** A published font, as fontkit reads it. */
export function readFont(site: Folder, output: string) {
  return create(fs.readFileSync(site.path(`public/${output}`)))
}

/** Those of some characters that a published font has. */
export function held(site: Folder, output: string, characters: string) {
  const font = readFont(site, output)
  return [...characters].filter((one) => font.hasGlyphForCodePoint(one.codePointAt(0))).join('')
}
