const MARKED = /\P{M}\p{M}+|[\u1100-\u11ff]{2,}/gu

/** The characters of some text, each once and in order, with those that its combining marks make. */
export function alphabetOf(text: string): string {
  const isSeen = new Uint8Array(0x80)
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at)
    if (code < 0x80) isSeen[code] = 1
  }
  let ascii = ''
  for (let code = 0x20; code < 0x7f; code++) if (isSeen[code]) ascii += String.fromCharCode(code)
  if (!/[\u0080-\uffff]/.test(text)) return ascii
  const others = union([text.replace(/[^\u0080-\uffff]+/g, '').toWellFormed()])
  const clusters = /[\p{M}\u1100-\u11ff]/u.test(others) ? new Set(text.match(MARKED)) : []
  return union([ascii, others, ...[...clusters].map(composed)])
}

export function union(texts: string[]): string {
  return [...new Set(texts.join(''))].sort().join('')
}

/** A browser draws a letter and its marks with one glyph where the font has one. */
function composed(cluster: string): string {
  const parts = [...cluster.normalize('NFD')].slice(0, 4)
  return parts
    .map((_, at) =>
      parts
        .slice(0, at + 1)
        .join('')
        .normalize(),
    )
    .join('')
}

/** Forms that a change of case gives only in some languages, or at one end of a word. */
const LOCAL_CASES: Record<string, string> = { i: 'İ', I: 'ı', Σ: 'ς', ß: 'ẞ' }

/**
 * The characters in both cases. Any stylesheet may ask for `text-transform` or small capitals,
 * including one on another host that no build can read.
 */
export function inBothCases(text: string): string {
  return Array.from(text, (one) => {
    // Greek capitals drop their accents.
    const bare = /\p{Script=Greek}/u.test(one)
      ? one.normalize('NFD').replace(/[\u0301\u0342]/g, '')
      : ''
    const upper = (one + bare.normalize()).toUpperCase()
    return one + upper + one.toLowerCase() + (LOCAL_CASES[one] ?? '')
  }).join('')
}
