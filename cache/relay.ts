// Sends statements to another thread, `writer.ts`, which runs them on a connection of its own. They
// keep their order and their transactions. A read waits for all that came before it. A write does
// not wait for its result, so its failure is thrown by a later call.

import type { MessagePort } from 'node:worker_threads'
import type { Statement } from './connection.ts'
import { CacheDamaged, CacheUnavailable } from './errors.ts'

/** What the two threads share. `progress` is 1 once the writer is ready, and grows with each batch. */
export interface WriterChannel {
  file: string
  port: MessagePort
  progress: Int32Array
}

/** `null` tells the writer to close its connection and end. */
export type Batch = Statement[] | null
export type WriterReply = { result: unknown } | { message: string; isDamage: boolean }

const BATCH_SIZE = 256
/** How far the main thread may get ahead of the writer. More would only take up memory. */
const MOST_BATCHES_AHEAD = 8

const threads = (): typeof import('node:worker_threads') =>
  process.getBuiltinModule('node:worker_threads')

export class Relay {
  readonly #port: MessagePort
  readonly #progress = new Int32Array(new SharedArrayBuffer(4))
  #batch: Statement[] = []
  #sent = 1

  constructor(file: string) {
    const { MessageChannel, Worker } = threads()
    const { port1, port2: port } = new MessageChannel()
    this.#port = port1
    const workerData: WriterChannel = { file, port, progress: this.#progress }
    // zlib's memory is freed only by a collection, and a small heap has one often.
    const resourceLimits = { maxYoungGenerationSizeMb: 3 }
    const options = { workerData, transferList: [port], execArgv: [], resourceLimits }
    // A writer that cannot start is never ready, and the build does without it.
    new Worker(new URL('./writer.js', import.meta.url), options).on('error', () => {}).unref()
  }

  get isReady(): boolean {
    return Atomics.load(this.#progress, 0) > 0
  }

  execute(statement: Statement): unknown {
    this.#batch.push(statement)
    const [method, sql] = statement
    if (method !== 'run') return this.#send(this.#batch, 0)
    const isDue = this.#batch.length >= BATCH_SIZE || sql === 'COMMIT'
    return isDue ? this.#send(this.#batch, MOST_BATCHES_AHEAD) : undefined
  }

  /** Waits for the last write, and throws if any has failed. What is not committed is dropped. */
  close(): void {
    try {
      this.#send(null, this.isReady ? 0 : Infinity)
    } finally {
      this.#port.close()
    }
  }

  #send(batch: Batch, mostAhead: number): unknown {
    this.#port.postMessage(batch)
    this.#batch = []
    this.#sent++
    for (let done = 0; this.#sent - done > mostAhead; done = Atomics.load(this.#progress, 0)) {
      Atomics.wait(this.#progress, 0, done)
    }
    const reply: WriterReply | undefined = threads().receiveMessageOnPort(this.#port)?.message
    if (!reply || 'result' in reply) return reply?.result
    throw new (reply.isDamage ? CacheDamaged : CacheUnavailable)(reply.message)
  }
}
