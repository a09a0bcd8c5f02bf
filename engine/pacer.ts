import { milliseconds } from './progress.ts'
import type { Steps, Wait } from './tasks.ts'

/** The longest that a build which can be stopped keeps the event loop waiting, between its steps. */
const SLICE_MS = 5

/** Gives the event loop turns during a build, so that something can come and stop it. */
export class Pacer {
  readonly #signal: AbortSignal | undefined
  #dueAt = milliseconds() + SLICE_MS
  #turn: Wait

  /** With no signal, there is never a pause. */
  constructor(signal?: AbortSignal) {
    this.#signal = signal
  }

  get isStopped(): boolean {
    return this.#signal?.aborted === true
  }

  get isDue(): boolean {
    return this.#signal !== undefined && milliseconds() > this.#dueAt
  }

  pause(): Promise<void> {
    this.#turn ??= new Promise<void>((resolve) => setImmediate(resolve)).then(() => {
      this.#turn = undefined
      this.#dueAt = milliseconds() + SLICE_MS
    })
    return this.#turn
  }

  /** Waits for a slice that nobody has used up. */
  *breathe(): Steps {
    while (this.isDue) yield this.pause()
  }

  /** Waits for some work, unless the build is stopped first. */
  async untilStopped(work: Promise<unknown>): Promise<void> {
    const stop = new Promise((resolve) => this.#signal?.addEventListener('abort', resolve))
    await Promise.race([work, stop])
  }
}
