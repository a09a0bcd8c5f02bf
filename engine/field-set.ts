import type { Field } from './fingerprint.ts'

/** Up to here, comparing fields is quicker than naming them. */
const FEW = 32

/** The parts of one node's value that a rule has read so far. */
export class FieldSet {
  readonly #few: Field[]
  #many: Set<string> | undefined

  constructor(first: Field) {
    this.#few = [first]
  }

  /** Says whether the field is new. */
  add(field: Field): boolean {
    for (const known of this.#few) if (isSame(known, field)) return false
    if (this.#few.length < FEW) return this.#few.push(field) > 0
    this.#many ??= new Set()
    return this.#many.size < this.#many.add(JSON.stringify(field)).size
  }
}

function isSame(a: Field, b: Field): boolean {
  let at = a.length
  if (at !== b.length) return false
  while (at > 0 && a[at - 1] === b[at - 1]) at--
  return at === 0
}
