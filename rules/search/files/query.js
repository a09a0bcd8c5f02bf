import { loadPart } from './parts.js'
import { readPostings, SLOTS, unpack } from './postings.js'
import { rankSections } from './rank.js'
import { bucketOf, fold, isUnspaced, SHORTEST_PREFIX, termsOf, wordsOf } from './words.js'

const RESULTS = 10
/** Bytes for one list of results, after which no more terms, and then no more text, are loaded. */
const BUDGET = { terms: 400_000, all: 600_000 }
/** Pages whose text is loaded side by side. So few candidates need no more narrowing. */
const WAVE = 3
/** By a posting's weight. */
const WORTH = [1, 1.5, 2, 4, 8]

/** Narrows the pages down by the index, and then reads the likeliest for their sections. */
export class Query {
  /** Set it to stop the downloads. */
  isDropped = false
  #layout
  #phrase
  #terms
  /** The pages that may match and have not been read, by `chunk * SLOTS + slot`, with scores. */
  #candidates
  #found = []
  #counted = new Set()
  #spent = 0

  constructor(text, layout) {
    this.words = [...new Set(wordsOf(text))]
    this.#layout = layout
    this.#phrase = fold(text).trim().replace(/\s+/g, ' ')
    // The last character of an unspaced run is in the pair before it. Long terms tend to be rare.
    const terms = this.words.flatMap((word) => termsOf(word).slice(0, [...word].length - 1 || 1))
    this.#terms = [...new Set(terms)].sort((a, b) => rarity(b) - rarity(a))
  }

  get hasMore() {
    return this.#found.length > 0 || this.#candidates?.size > 0
  }

  /** The next few results. */
  async next() {
    this.#spent = 0
    const isWide = () => (this.#candidates?.size ?? Infinity) > WAVE
    while (this.#terms.length > 0 && isWide() && this.#mayLoad(BUDGET.terms)) {
      await this.#narrow(this.#terms.shift())
    }
    const best = [...(this.#candidates ?? [])].sort((a, b) => b[1] - a[1] || a[0] - b[0])
    // One wave is read whatever the terms cost, so that each call gets somewhere.
    for (let pages = 0; best.length > 0; ) {
      const waves = best.splice(0, WAVE).map(([key]) => this.#readPage(key))
      const found = (await Promise.all(waves)).flat()
      this.#found.push(...found.flat())
      pages += found.filter((sections) => sections.length > 0).length
      if (pages >= RESULTS || !this.#mayLoad(BUDGET.all)) break
    }
    return this.#found.sort((a, b) => b.score - a.score).splice(0, RESULTS)
  }

  #mayLoad(budget) {
    return !this.isDropped && this.#spent < budget
  }

  async #load(name) {
    const { value, size } = await loadPart(name)
    if (!this.#counted.has(name)) this.#spent += size
    this.#counted.add(name)
    return value
  }

  async #narrow(term) {
    const before = this.#candidates
    const hits = await this.#lookUp(term)
    const idf = Math.log(2 + (this.#layout.chunks * SLOTS) / (hits.size + 1))
    const kept = [...hits]
      .filter(([key]) => before?.has(key) ?? true)
      .map(([key, worth]) => [key, worth * idf + (before?.get(key) ?? 0)])
    // A short word may be half typed. The index cannot tell, so it is left to the text.
    if (kept.length > 0 || !before || !isShort(term)) this.#candidates = new Map(kept)
  }

  /** Only the groups that still have candidates are asked. */
  async #lookUp(term) {
    const { groups, buckets } = this.#layout
    const asked = this.#candidates
      ? [...new Set([...this.#candidates.keys()].map((key) => Math.floor(key / SLOTS) % groups))]
      : Array.from({ length: groups }, (_, group) => group)
    const bucket = bucketOf(term, buckets)
    const lists = await Promise.all(asked.map((group) => this.#load(`terms-${group}-${bucket}`)))
    const hits = new Map()
    for (const [at, list] of lists.entries()) {
      for (const [other, postings] of unpack(list)) {
        if (isShort(term) ? other !== term : !other.startsWith(term)) continue
        for (const { place, slot, weight } of readPostings(postings)) {
          const key = (place * groups + asked[at]) * SLOTS + slot
          hits.set(key, Math.max(hits.get(key) ?? 0, WORTH[weight] * (other === term ? 1 : 0.6)))
        }
      }
    }
    return hits
  }

  /** The matching sections of each page in a slot. */
  async #readPage(key) {
    this.#candidates.delete(key)
    const pages = await this.#load(`text-${Math.floor(key / SLOTS)}`)
    return pages
      .filter((_, at) => at % SLOTS === key % SLOTS)
      .map((page) => rankSections(page, this.words, this.#phrase))
  }
}

export function isShort(term) {
  return term.length < SHORTEST_PREFIX && !isUnspaced(term)
}

/** A guess. A number is rarer than a word of its length. */
function rarity(term) {
  return term.length * (isUnspaced(term) || /\d/.test(term) ? 3 : 1) - (isShort(term) ? 100 : 0)
}
