/** The order of code units, which is the same on every machine. */
export function compare(a: string | number, b: string | number): number {
  return a < b ? -1 : Number(a > b)
}

/** Sorts as people do, without a locale: `a2` before `A10`, and `é` beside `e`. */
export function naturalKey(text: string): string {
  const plain = /[^ -~]/.test(text) ? text.normalize('NFD').replace(/\p{M}/gu, '') : text
  return plain.toLowerCase().replace(/\d+/g, (digits) => digits.padStart(12, '0'))
}

/** The source of a regular expression that matches just this text. */
export function literalPattern(text: string): string {
  return text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&')
}
