const SHORTEST_TO_MEND = 4

/** A short word is one slip from too many others, and so is a number. */
export function mayBeMisspelt(word) {
  return word.length >= SHORTEST_TO_MEND && !/\d/.test(word)
}

/** Whether one letter more, less or different, or two swapped, make the one word of the other. */
export function isOneSlip(a, b) {
  if (a === b || Math.abs(a.length - b.length) > 1) return false
  let at = 0
  while (a[at] === b[at]) at++
  const [restA, restB] = [a.slice(at + 1), b.slice(at + 1)]
  if (a.length !== b.length) return restA === b.slice(at) || restB === a.slice(at)
  return restA === restB || swapped(a, at) === b
}

/** The word, and what it would be with a likely slip in its first three letters undone. */
export function likelyStarts(word) {
  const without = (at) => word.slice(0, at) + word.slice(at + 1)
  return [word, ...[2, 1, 0].flatMap((at) => [swapped(word, at), without(at)])]
}

function swapped(word, at) {
  return word.slice(0, at) + word.charAt(at + 1) + word[at] + word.slice(at + 2)
}
