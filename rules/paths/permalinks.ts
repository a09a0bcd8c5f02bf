import { Problem } from '../../engine/for-rules.ts'
import { nearest } from '../text/nearest.ts'

const NAMES = [
  'year',
  'month',
  'day',
  'slug',
  'title',
  'name',
  'section',
  'path',
  'categories',
] as const

export type Placeholder = (typeof NAMES)[number]

/** A row of words that each start with a colon, and the letter before it, if there is one. */
const ROW = /([\p{L}\p{N}]?)((?::[a-z]+(?:_[a-z]+)*)+)/giu

/** A pattern with its placeholders filled in. It throws at an unknown one. */
export function filledIn(pattern: string, valueFor: (name: Placeholder) => string): string {
  return pattern.replace(ROW, (whole, before: string, row: string) => {
    const names = row.slice(1).split(':')
    // A colon in a word, as in /wiki/Help:Contents, is part of the address.
    if (before && !isPlaceholder(names[0] ?? '')) return whole
    const values = names.map((name) => (isPlaceholder(name) ? valueFor(name) : unknown(name)))
    return before + values.join('').replaceAll('%', '%25')
  })
}

export function hasPlaceholders(pattern: string): boolean {
  return pattern.includes(':') && filledIn(pattern, () => '') !== pattern
}

/** A title in an address, as Hugo writes it. */
export function titleSlug(title: string): string {
  const words = title
    .replaceAll('+', ' ')
    .replace(/[^\p{L}\p{M}\p{N}\s./_~@#-]/gu, '')
    .trim()
  return words.replace(/\s*-\s*|\s+/g, '-').replace(/(?<=^|\/)\.+(?=\/|$)/g, '')
}

function isPlaceholder(name: string): name is Placeholder {
  return NAMES.includes(name as Placeholder)
}

function unknown(name: string): never {
  const guess = nearest(name, [...NAMES])
  throw new Problem(`":${name}" is not a placeholder`, {
    hint: guess
      ? `Did you mean ":${guess}"?`
      : `Use :${NAMES.join(', :')}. Write %3A for a colon in the address.`,
  })
}
