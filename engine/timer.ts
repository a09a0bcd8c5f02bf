/** Times nested calls, and leaves out of each the time of those inside it. */
export class Timer {
  #accounted = 0

  /** Returns the function that stops this timing and gives its milliseconds. */
  start(): () => number {
    const startedAt = milliseconds()
    const accountedBefore = this.#accounted
    return () => {
      const own = milliseconds() - startedAt - (this.#accounted - accountedBefore)
      this.#accounted += own
      return own
    }
  }
}

/** `performance.now()` would load a module that a quick build has no other use for. */
export function milliseconds(): number {
  return process.uptime() * 1000
}
