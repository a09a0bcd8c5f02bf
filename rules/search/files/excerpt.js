import { fold, hasUnspaced, SHORTEST_PREFIX, WORD } from './words.js'

const LENGTH = 170
const LEAD_IN = 40
const MOST_SPANS = 500

/** The passage of a text that holds the most of the words. */
export function excerptOf(text, words) {
  const spans = spansOf(text, words)
  const variety = ({ start }) => {
    const near = spans.filter((span) => span.start >= start && span.end <= start + LENGTH - LEAD_IN)
    return new Set(near.map(({ word }) => word)).size
  }
  const varieties = spans.map(variety)
  const { start = 0, end = 0 } = spans[varieties.indexOf(Math.max(...varieties))] ?? {}
  // Unspaced text is about twice as wide, and says as much in half the characters.
  const scale = hasUnspaced(text.slice(start, start + 1)) ? 0.5 : 1
  const from = cut(text, Math.max(0, start - LEAD_IN * scale), start)
  const least = Math.max(end, from + (LENGTH - LEAD_IN / 2) * scale)
  const to = cut(text, least, least + LEAD_IN / 2)
  return `${from > 0 ? '…' : ''}${text.slice(from, to).trim()}${to < text.length ? '…' : ''}`
}

/** Text nodes and `<mark>` elements. Nothing of the site's is ever parsed as HTML. */
export function marked(text, words) {
  const nodes = []
  let at = 0
  for (const { start, end } of spansOf(text, words)) {
    if (start < at) continue
    const mark = document.createElement('mark')
    mark.textContent = text.slice(start, end)
    nodes.push(text.slice(at, start), mark)
    at = end
  }
  return [...nodes, text.slice(at)]
}

function spansOf(text, words) {
  const spans = []
  for (const { 0: written, index } of text.matchAll(WORD)) {
    const folded = fold(written)
    const whole = { start: index, end: index + written.length }
    for (const word of words) {
      if (!hasUnspaced(folded)) {
        const isHit = word.length < SHORTEST_PREFIX ? folded === word : folded.startsWith(word)
        if (isHit) spans.push({ ...whole, word })
        continue
      }
      for (let at = folded.indexOf(word); at >= 0; at = folded.indexOf(word, at + word.length)) {
        const part = { start: index + at, end: index + at + word.length }
        spans.push({ ...(folded.length === written.length ? part : whole), word })
      }
    }
    if (spans.length > MOST_SPANS) break
  }
  return spans.sort((a, b) => a.start - b.start || b.end - a.end)
}

/** The first place from `at` to `limit` that is between words, or else between characters. */
function cut(text, at, limit) {
  if (at === 0 || at >= text.length) return at
  const space = text.indexOf(' ', at)
  if (space >= 0 && space <= limit) return space
  if (limit >= text.length) return text.length
  return /[\udc00-\udfff]/.test(text[at]) ? at + 1 : at
}
