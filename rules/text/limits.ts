import { type Place, Problem } from '../../engine/for-rules.ts'

const MB = 1 << 20

const LARGEST = {
  page: 16 * MB,
  'front matter': MB,
  'settings file': MB,
  template: 16 * MB,
  'data file': 64 * MB,
  'text file': 256 * MB,
}

export type Limited = keyof typeof LARGEST

export const MOST_YAML_ALIASES = 10_000
export const MOST_YAML_SCALARS = 1_500_000
/** Each tag's feed and list may repeat all the tags of a page, so their size grows with the square. */
export const MOST_TERMS = 2000
export const DEEPEST_TERM = 10
export const DEEPEST_PARTIALS = 100
export const DEEPEST_DATA = 100

/** Refuses a value that nests so deep that working on it could overflow the stack. */
export function checkDepth(value: unknown, place: Place, depth = 0): void {
  if (depth > DEEPEST_DATA) throw tooDeep(place)
  if (typeof value !== 'object' || !value) return
  for (const part of Object.values(value)) checkDepth(part, place, depth + 1)
}

export function tooDeep(place: Place): Problem {
  return new Problem(`its values nest past the limit of ${DEEPEST_DATA} levels`, {
    ...place,
    hint: 'Flatten them.',
  })
}

export function checkSize(kind: Limited, bytes: number, place: Place): void {
  if (bytes <= LARGEST[kind]) return
  const size = (Math.ceil((bytes / MB) * 10) / 10).toFixed(1)
  throw new Problem(`this ${kind} is ${size} MB, and the limit is ${LARGEST[kind] / MB} MB`, {
    ...place,
    hint: 'Split it, or move it to static/ to publish it as it is.',
  })
}
