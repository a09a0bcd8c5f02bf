/** Until then V8 is left alone, because any new flag makes it refuse the code caches of the chunks. */
const LONG_BUILD_MS = 5000

let isSet = false

/** V8 lets a busy heap grow to four times what is alive, which costs a large build a third of its memory. */
export function collectSoonerInLongBuild(elapsed: number): void {
  if (isSet || elapsed < LONG_BUILD_MS) return
  isSet = true
  process.getBuiltinModule('node:v8').setFlagsFromString('--heap-growing-percent=30')
}
