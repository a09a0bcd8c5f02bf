const WORDS_A_MINUTE = 220
/** Chinese and Japanese have no spaces, and this is what one of their characters counts for. */
const WORDS_A_CHARACTER = 0.45
const [SPACE, TAG_START, FIRST_UNSPACED, LAST_UNSPACED] = [0x20, 0x3c, 0x3000, 0x9fff]

/** The minutes that some HTML takes to read. A loop, since it runs on the whole of every page. */
export function minutesToRead(html: string): number {
  let words = 0
  let isInWord = false
  for (let at = 0; at < html.length; at++) {
    const code = html.charCodeAt(at)
    if (code === TAG_START) {
      const end = html.indexOf('>', at)
      at = end < 0 ? html.length : end
    } else if (code <= SPACE) isInWord = false
    else if (code >= FIRST_UNSPACED && code <= LAST_UNSPACED) words += WORDS_A_CHARACTER
    else if (!isInWord) {
      isInWord = true
      words++
    }
  }
  return Math.ceil(words / WORDS_A_MINUTE)
}
