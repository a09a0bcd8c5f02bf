import { codesIn } from '../fonts/ranges.ts'

/** What a stylesheet adds to the text of the pages. */
export interface CssText {
  text: string
  /** The attributes that it shows through `attr()`. */
  attributes: string[]
}

export const DIGITS = '0123456789.'
export const BULLETS = '•◦▪'
export const QUOTES = '"\'“”‘’„‚«»‹›「」『』\u202f'

export const span = (first: number, last: number): string =>
  String.fromCodePoint(...codesIn([[first, last]]))

export const ALPHABET: string = `${span(0x61, 0x7a)}.`
export const ROMAN = 'ivxlcdm.'

/** The characters behind the keywords of CSS. Capitals are added later, to all text alike. */
const KEYWORDS: [keyword: RegExp, characters: string][] = [
  [/\b(counters?\(|decimal|list-item)/, DIGITS],
  [/\b(disc|circle|square|list-item)\b/, BULLETS],
  [/-(alpha|latin)\b/, ALPHABET],
  [/-roman\b/, ROMAN],
  [/-greek\b/, `${span(0x3b1, 0x3c9)}.`],
  [/\b(arabic-indic|persian)\b/, `${span(0x660, 0x669)}${span(0x6f0, 0x6f9)}.`],
  [/\barmenian\b/, `${span(0x561, 0x584)}.`],
  [/\bgeorgian\b/, `${span(0x10d0, 0x10f5)}.`],
  [/\bhebrew\b/, `${span(0x5d0, 0x5ea)}׳.`],
  [/\bdevanagari\b/, `${span(0x966, 0x96f)}.`],
  [/\bbengali\b/, `${span(0x9e6, 0x9ef)}.`],
  [/\bthai\b/, `${span(0xe50, 0xe59)}.`],
  [/\bhiragana\b/, `${span(0x3042, 0x3093)}、`],
  [/\bkatakana\b/, `${span(0x30a2, 0x30f3)}、`],
  [/\b(cjk-(decimal|ideographic)|(japanese|chinese)-informal)\b/, '〇零一二三四五六七八九十百千、'],
  [/\bdisclosure-/, '▸▾◂'],
  [/-quote\b/, QUOTES],
  [/\bfull-width\b/, `${span(0xff01, 0xff5e)}\u3000`],
]

/** The pattern repeats over runs and not characters, or a long `data:` URL would overflow the stack. */
const STRING = /"[^"\\\n]*(?:\\.[^"\\\n]*)*"|'[^'\\\n]*(?:\\.[^'\\\n]*)*'/gs
/** Strings are matched too, so that a comment or a URL is not looked for inside one. */
const NOISE = new RegExp(
  String.raw`(${STRING.source})|/\*.*?\*/|\burl\(\s*(?:${STRING.source}|[^)]*)\s*\)`,
  'gis',
)
const SHOWING =
  'content|quotes|list-style(?:-type)?|display|text-(?:overflow|transform|emphasis[\\w-]*)|hyphenate-character|(?:additive-)?symbols|prefix|suffix|negative|pad|system|--[\\w-]+'
const DECLARATION = new RegExp(
  String.raw`(?:^|[{};\s])(?:${SHOWING})\s*:((?:${STRING.source}|[^;{}"']+)*)`,
  'gis',
)

export function cssText(css: string): CssText {
  if (css === '') return { text: '', attributes: [] }
  const bare = css.replace(NOISE, (_, string = ' ') => string)
  const values = Array.from(bare.matchAll(DECLARATION), ([, value]) => value).join(';')
  const strings = Array.from(values.matchAll(STRING), ([one]) => unescaped(one.slice(1, -1)))
  const words = values.replace(STRING, ' ').toLowerCase()
  const implied = KEYWORDS.flatMap(([keyword, text]) => (keyword.test(words) ? text : []))
  // The symbols of a counter style need no quotes.
  const symbols = bare.match(/(?<=[{;\s](?:additive-)?symbols\s*:)[^;}]*/gi) ?? []
  return {
    text: [...strings, ...implied, ...symbols.map(unescaped)].join(''),
    attributes: [...new Set(words.match(/(?<=\battr\(\s{0,9})[\w-]+/g))].sort(),
  }
}

function unescaped(text: string): string {
  return text.replace(/\\(?:([\da-f]{1,6})\s?|(.))/gis, (_, hex, plain) => {
    return plain ?? String.fromCodePoint(Math.min(Number.parseInt(hex, 16), 0x10ffff))
  })
}
