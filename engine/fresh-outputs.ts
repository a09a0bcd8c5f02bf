const MOST_BYTES = 16 << 20

/** Bytes that were just emitted, by their hash, as far as there is room. */
export class FreshOutputs {
  readonly #bytes = new Map<string, Uint8Array>()
  #size = 0

  add(hash: string, bytes: Uint8Array): void {
    if (this.#size + bytes.length > MOST_BYTES) return
    this.#size += bytes.length
    this.#bytes.set(hash, bytes)
  }

  get(hash: string): Uint8Array | undefined {
    return this.#bytes.get(hash)
  }

  clear(): void {
    this.#bytes.clear()
    this.#size = 0
  }
}
