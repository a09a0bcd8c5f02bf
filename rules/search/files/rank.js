import { fold, isUnspaced, wordsOf } from './words.js'

const POINTS = { title: 8, heading: 6, inherited: 2, phrase: 4, whole: 12, prefix: 0.5 }
/** Each further section of a page counts for less, so that one page does not fill the list. */
const DECAY = 0.75

/** The sections of a page that answer a query, best first. None, unless the page has every word. */
export function rankSections([url, title, sections], words, phrase) {
  const inTitle = words.map((word) => strength(wordsOf(title), word))
  const found = sections.map(([anchor, heading, text], at) => {
    const [headingWords, textWords] = [wordsOf(heading), wordsOf(text)]
    const own = words.map(
      (word, index) =>
        (at === 0 ? inTitle[index] * POINTS.title : 0) +
        strength(headingWords, word) * POINTS.heading +
        strength(textWords, word),
    )
    const points = own.map((value, index) => value || inTitle[index] * POINTS.inherited)
    const score = sum(points) + phrasePoints(at === 0 ? title : heading, text, phrase)
    const covered = own.some(Boolean) ? points.filter(Boolean).length : 0
    return { url, title, anchor, heading, text, own, covered, score }
  })
  if (!words.every((_, index) => found.some(({ own }) => own[index]))) return []

  found.sort((a, b) => b.covered - a.covered || b.score - a.score)
  const whole = found.filter(({ covered }) => covered === words.length)
  // Where the words are spread over a page, its best section stands for it.
  if (whole.length === 0) return [{ ...found[0], score: found[0].score / words.length }]
  return whole.map((section, at) => ({ ...section, score: section.score * DECAY ** at }))
}

/** 0 if the word is absent, 1 if it is there once, and a little more for each time after. */
function strength(among, word) {
  const isRun = isUnspaced(word)
  const count = sum(
    among.map((other) => {
      if (isRun ? other.includes(word) : other === word) return 1
      return other.startsWith(word) ? POINTS.prefix : 0
    }),
  )
  return count > 1 ? 1 + Math.log10(count) : count
}

function phrasePoints(heading, text, phrase) {
  const name = fold(heading)
  if (name === phrase) return POINTS.whole
  if (name.includes(phrase)) return POINTS.phrase * 2
  return fold(text).includes(phrase) ? POINTS.phrase : 0
}

function sum(numbers) {
  return numbers.reduce((total, number) => total + number, 0)
}
