// Deflates blocks on another thread, `deflater-thread.ts`. Nobody ever waits for that thread: a
// block that it has not returned is deflated again by whoever needs it. So one that fails to start,
// or stops, costs only time.

import type { MessagePort, Worker } from 'node:worker_threads'

export interface Block {
  id: number
  bytes: Uint8Array
}

/** How far the thread may fall behind. More would only take up memory, and hold up a commit. */
const MOST_BYTES_AHEAD = 8 << 20

export function deflate(bytes: Uint8Array): Buffer {
  return process
    .getBuiltinModule('node:zlib')
    .deflateSync(bytes, { level: 5, chunkSize: (bytes.length >> 1) + 64 })
}

export class Deflater {
  readonly #threads = process.getBuiltinModule('node:worker_threads')
  readonly #worker: Worker
  readonly #port: MessagePort
  /** The sizes of the blocks that it has not returned. */
  readonly #sizes: number[] = []
  #ahead = 0

  constructor() {
    const { port1, port2: port } = new this.#threads.MessageChannel()
    this.#port = port1
    // zlib's memory is freed only by a collection, and a small heap has one often.
    const resourceLimits = { maxYoungGenerationSizeMb: 3 }
    const options = { workerData: port, transferList: [port], execArgv: [], resourceLimits }
    this.#worker = new this.#threads.Worker(new URL('./deflater.cjs', import.meta.url), options)
    this.#worker.on('error', () => {}).unref()
  }

  /** False if the thread has enough to do. */
  send(id: number, bytes: Uint8Array): boolean {
    if (this.#ahead >= MOST_BYTES_AHEAD) return false
    this.#ahead += bytes.length
    this.#sizes.push(bytes.length)
    this.#port.postMessage({ id, bytes } satisfies Block)
    return true
  }

  /** A block that the thread has deflated, if one is ready. */
  receive(): Block | undefined {
    const block = this.#threads.receiveMessageOnPort(this.#port)?.message
    if (block) this.#ahead -= this.#sizes.shift() ?? 0
    return block
  }

  close(): void {
    this.#port.close()
    void this.#worker.terminate()
  }
}
