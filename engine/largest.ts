// The size limit on one value or one emitted output. Passing it is a `Problem` of that rule alone,
// raised before anything is stored. Copied files are streamed, and have no limit.

import { Problem } from './diagnostic.ts'

/** Just under what one string of V8, and one row of the cache, can hold. */
const LARGEST_MB = 500
const LARGEST = LARGEST_MB << 20

const STRING_TOO_LONG = /^(?:Invalid string length|Cannot create a string longer than)/

export function checkOutputSize(output: string, content: string | Uint8Array): void {
  if (fits(content)) return
  const size = Math.ceil(Buffer.byteLength(content) / (1 << 20))
  throw new Problem(`the output ${output} is ${size} MB, and the limit is ${LARGEST_MB} MB`, {
    hint: 'Split it, or put it in static/, whose files are copied at any size.',
  })
}

/** A rule's value as the cache will hold it. */
export function storedJson(value: unknown): string {
  const json = JSON.stringify(value) ?? 'null'
  if (!fits(json)) throw tooLarge()
  return json
}

/** Turns V8's error for too long a string into a `Problem`. Any other error is left as it is. */
export function withLimitNamed(error: unknown): unknown {
  if (!(error instanceof Error) || !STRING_TOO_LONG.test(error.message)) return error
  return tooLarge(error instanceof Problem ? error : undefined)
}

function fits(content: string | Uint8Array): boolean {
  // Counting bytes reads the whole text, and no character takes more than three.
  return content.length * 3 <= LARGEST || Buffer.byteLength(content) <= LARGEST
}

function tooLarge(cause?: Problem): Problem {
  return new Problem(`what it makes passes the limit of ${LARGEST_MB} MB`, {
    ...cause?.place,
    hint: 'Make it in smaller parts.',
  })
}
