import { termsOf, wordsOf } from './files/words.js'
import type { Section } from './sections.ts'

const IN_HEADING = 1e6
const IN_TITLE = 1e12

/** Each term of a page, from 0 for one mention to 3 for a heading and 4 for the title. */
export function weightsOf(title: string, sections: Section[]): Map<string, number> {
  const counts = new Map<string, number>()
  const count = (text: string, worth: number): void => {
    for (const word of wordsOf(text)) {
      for (const term of termsOf(word)) counts.set(term, (counts.get(term) ?? 0) + worth)
    }
  }
  count(title, IN_TITLE)
  for (const [, heading, text] of sections) {
    count(heading, IN_HEADING)
    count(text, 1)
  }
  for (const [term, total] of counts) counts.set(term, weightOf(total))
  return counts
}

/** Coarse, so that one more mention of a word seldom rewrites its bucket. */
function weightOf(count: number): number {
  if (count >= IN_HEADING) return count >= IN_TITLE ? 4 : 3
  return count > 4 ? 2 : count > 1 ? 1 : 0
}
