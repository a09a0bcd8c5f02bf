// Whether a word of a text is one that the reader asked for.
import { fold, hasUnspaced, SHORTEST_PREFIX, WORD } from './words.js'

const LIKENESS = { same: 1, form: 0.85, start: 0.5 }
const MOST_HITS = 500

/** A word of a query. */
export class Sought {
  #typed
  #stemmers

  /** `typed` has its accents, which a stemmer needs. `stemmers` has a function for each language. */
  constructor(text, typed, stemmers) {
    this.text = text
    this.#typed = typed
    this.#stemmers = stemmers
  }

  /** From 0 to 1, for a word as it is folded and as it is written. */
  likeness(folded, written, language) {
    if (folded === this.text) return LIKENESS.same
    if (this.#isForm(folded, written, language)) return LIKENESS.form
    return folded.startsWith(this.text) ? LIKENESS.start : 0
  }

  /** The same for a term of the index, which has lost its accents and does not tell its language. */
  likenessOfTerm(term) {
    const values = Object.entries(this.#stemmers).map(([language, stem]) => {
      const mayBeForm =
        language !== 'en' && this.#startsAlike(term) && term.startsWith(fold(stem(this.#typed)))
      return this.likeness(term, term, language) || (mayBeForm ? LIKENESS.start : 0)
    })
    return Math.max(this.likeness(term, term), ...values)
  }

  #isForm(folded, written, language) {
    if (!this.#startsAlike(folded) || !Object.hasOwn(this.#stemmers, language)) return false
    const stem = this.#stemmers[language]
    return (
      stem(folded) === stem(this.text) ||
      fold(stem(written.toLowerCase())) === fold(stem(this.#typed))
    )
  }

  /** Only such forms share a bucket of the index. */
  #startsAlike(folded) {
    return folded.slice(0, SHORTEST_PREFIX) === this.text.slice(0, SHORTEST_PREFIX)
  }
}

/** Where the words are in a text, each with its `worth`, in order. */
export function hitsIn(text, words, language) {
  const hits = []
  for (const { 0: written, index } of text.matchAll(WORD)) {
    const folded = fold(written)
    const whole = { start: index, end: index + written.length }
    for (const word of words) {
      if (!hasUnspaced(folded)) {
        const worth = word.likeness(folded, written, language)
        if (worth > 0) hits.push({ ...whole, word, worth })
        continue
      }
      const { length } = word.text
      for (
        let at = folded.indexOf(word.text);
        at >= 0;
        at = folded.indexOf(word.text, at + length)
      ) {
        const part = { start: index + at, end: index + at + length }
        hits.push({ ...(folded.length === written.length ? part : whole), word, worth: 1 })
      }
    }
  }
  return hits.sort((a, b) => a.start - b.start || b.end - a.end)
}

/** The hits to show. A letter or two that merely start a word would litter the text. */
export function plainHits(hits) {
  return hits
    .filter(({ word, worth }) => worth === LIKENESS.same || word.text.length >= SHORTEST_PREFIX)
    .slice(0, MOST_HITS)
}
