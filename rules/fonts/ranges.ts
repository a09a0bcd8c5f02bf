/** Code points from the first to the last, inclusive. */
export type Range = [first: number, last: number]

export function rangesOf(codes: Iterable<number>): Range[] {
  const ranges: Range[] = []
  for (const code of [...new Set(codes)].sort((a, b) => a - b)) {
    const last = ranges.at(-1)
    if (last?.[1] === code - 1) last[1] = code
    else ranges.push([code, code])
  }
  return ranges
}

export function codesIn(ranges: Range[]): number[] {
  return ranges.flatMap(([first, last]) =>
    Array.from({ length: last - first + 1 }, (_, at) => first + at),
  )
}

export function codesOf(text: string): number[] {
  return Array.from(text, (character) => character.codePointAt(0) ?? 0)
}

/** One range as CSS writes it: U+E9, U+20-7E or U+4??. */
export function parseRange(written: string): Range | undefined {
  const [, first, last = first] =
    /^U\+([\da-f?]{1,6})(?:-(?:U\+)?([\da-f]{1,6}))?$/i.exec(written) ?? []
  if (first === undefined || last === undefined) return undefined
  const range: Range = [
    Number.parseInt(first.replaceAll('?', '0'), 16),
    Number.parseInt(last.replaceAll('?', 'f'), 16),
  ]
  return range[0] <= range[1] ? range : undefined
}

export function printRanges(ranges: Range[]): string {
  const print = (range: Range): string =>
    [...new Set(range)].map((code) => code.toString(16).toUpperCase()).join('-')
  return ranges.map((range) => `U+${print(range)}`).join(', ')
}
