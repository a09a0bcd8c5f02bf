import { milliseconds } from '../engine/for-builds.ts'
import { isTerminal, paint, print } from './terminal.ts'

/** A build that ends sooner shows no bar. */
const DELAY_MS = 400
const REDRAW_MS = 80
const WIDTH = 28

export interface ProgressBar {
  /** `undefined` where there is no terminal. */
  update?(done: number, total: number): void
  clear(): void
}

export function progressBar(): ProgressBar {
  let due = milliseconds() + DELAY_MS
  let isShown = false
  const update = (done: number, total: number): void => {
    if (milliseconds() < due) return
    due = milliseconds() + REDRAW_MS
    isShown = true
    const filled = Math.floor((WIDTH * done) / total)
    const bar = paint(2, 'green', '━'.repeat(filled)) + paint(2, 'dim', '─'.repeat(WIDTH - filled))
    print(2, `\r${bar} ${done}/${total}\x1b[K`)
  }
  const clear = (): void => {
    if (isShown) print(2, '\r\x1b[K')
    isShown = false
  }
  return { update: isTerminal(2) ? update : undefined, clear }
}
