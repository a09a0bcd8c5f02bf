// What a word is. The build and the browser both run this file, so they cannot disagree.

/** Scripts that put no spaces between words, or join their endings on. */
const UNSPACED =
  /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}\p{sc=Thai}\p{sc=Lao}\p{sc=Khmer}\p{sc=Myanmar}ー]+/gu
/** A version such as 1.88.0 is one word. */
export const WORD = /[\p{L}\p{N}\p{M}]+(?:\.\d+)*/gu
const ASCII_WORD = /[a-z\d]+(?:\.\d+)*/g
const NOT_ASCII = /[^\t-~]/
/** Accents, Hebrew and Arabic vowel signs, and soft hyphens. */
const IGNORED = /[\u0300-\u036f\u0591-\u05bd\u064b-\u065f]|\u00ad/g
const RESPELLED = { ß: 'ss', æ: 'ae', œ: 'oe', ø: 'o', ł: 'l', đ: 'd', ı: 'i', ς: 'σ' }
const LONGEST_TERM = 40

/** A shorter word finds only itself. One of this length also finds those that start with it. */
export const SHORTEST_PREFIX = 3

/** Text without its capitals, accents and typographic variants. */
export function fold(text) {
  if (!NOT_ASCII.test(text)) return text.toLowerCase()
  return text
    .normalize('NFKD')
    .toLowerCase()
    .replace(IGNORED, '')
    .replace(/[ßæœøłđıς]/g, (letter) => RESPELLED[letter])
    .normalize()
}

export function isUnspaced(word) {
  return word.charCodeAt(0) >= 0xe00 && word.search(UNSPACED) === 0
}

export function hasUnspaced(text) {
  return text.search(UNSPACED) >= 0
}

/** The folded words of a text. A run of Chinese, say, counts as one. */
export function wordsOf(text) {
  if (!NOT_ASCII.test(text)) return text.toLowerCase().match(ASCII_WORD) ?? []
  return fold(text).replace(UNSPACED, ' $& ').match(WORD) ?? []
}

/** What the index files a word under. An unspaced run gives each character with the one after it. */
export function termsOf(word) {
  if (!isUnspaced(word)) return [word.slice(0, LONGEST_TERM)]
  return Array.from(word).map((character, at, all) => character + (all[at + 1] ?? ''))
}

/** Terms that start alike share a bucket, so that one download answers for a prefix. */
export function bucketOf(term, buckets) {
  return hashOf(term.slice(0, isUnspaced(term) ? 1 : SHORTEST_PREFIX)) % buckets
}

export function hashOf(text) {
  let hash = 0x811c9dc5
  for (let at = 0; at < text.length; at++) hash = Math.imul(hash ^ text.charCodeAt(at), 0x01000193)
  return Math.imul(hash ^ (hash >>> 15), 0x2c1b3c6d) >>> 12
}
