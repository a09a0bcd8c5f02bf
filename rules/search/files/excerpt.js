import { plainHits } from './match.js'
import { hasUnspaced } from './words.js'

const LENGTH = 170
const LEAD_IN = 40

/** The passage of a text that holds the most of the words, as nodes. */
export function excerptOf(text, hits) {
  const spans = plainHits(hits)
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
  const first = text[from] === ' ' ? from + 1 : from
  return [from > 0 ? '…' : '', ...marked(text, hits, first, to), to < text.length ? '…' : '']
}

/** Text nodes and `<mark>` elements. Nothing of the site's is ever parsed as HTML. */
export function marked(text, hits, from = 0, to = text.length) {
  const nodes = []
  let at = from
  for (const { start, end } of plainHits(hits)) {
    if (start < at || end > to) continue
    const mark = document.createElement('mark')
    mark.textContent = text.slice(start, end)
    nodes.push(text.slice(at, start), mark)
    at = end
  }
  return [...nodes, text.slice(at, to)]
}

/** The first place from `at` to `limit` that is between words, or else between characters. */
function cut(text, at, limit) {
  if (at === 0 || at >= text.length) return at
  const space = text.indexOf(' ', at)
  if (space >= 0 && space <= limit) return space
  if (limit >= text.length) return text.length
  return /[\udc00-\udfff]/.test(text[at]) ? at + 1 : at
}
