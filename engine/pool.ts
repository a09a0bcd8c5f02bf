// Runs the work that rules offload, on the main thread and on workers. A worker starts only when
// enough work is queued to repay it, and none outlives the build. A job may run on any thread, so
// it must be pure, and its input and output must survive `postMessage`.

import type { Worker } from 'node:worker_threads'
import { type Place, Problem } from './diagnostic.ts'
import { loadReason } from './load-failure.ts'
import { milliseconds } from './progress.ts'

interface Job<Input = unknown, Output = unknown> {
  rule: string
  work(input: Input): Output | Promise<Output>
  input: Input
  /** A guess, in milliseconds. */
  cost: number
  /** Called with the time that it really took. */
  onTime(milliseconds: number): void
}

export type WorkRequest = Pick<Job, 'rule' | 'input'>
export type WorkReply =
  | { output: unknown; time: number }
  | { message: string; place?: Place; code?: string; syscall?: string }

interface Ticket extends Job {
  resolve(output: unknown): void
  reject(error: unknown): void
}

interface PoolThread {
  worker: Worker
  batches: Ticket[][]
}

/**
 * The milliseconds of queued work that justify one more worker, which has to load and warm up its
 * own libraries.
 */
const COST_PER_WORKER = 400
const BATCH_COST = 25
/** Batches sent ahead, so that a worker is not idle while the main thread is busy. */
const BATCHES_AHEAD = 16

export class Pool {
  readonly #rulesModule: string | undefined
  #threads: number | undefined
  readonly #helpers = new Set<PoolThread>()
  #queue: Ticket[] = []
  #queuedCost = 0
  #unfinished = 0
  #isDraining = false
  #onIdle: (() => void)[] = []
  #onRoom: (() => void)[] = []

  /** `rulesModule` is the URL of a module that exports the rule table as `rules`. */
  constructor(threads?: number, rulesModule?: string) {
    this.#rulesModule = rulesModule
    this.#threads = rulesModule ? threads : 1
  }

  get threads(): number {
    this.#threads ??= process.getBuiltinModule('node:os').availableParallelism()
    return this.#threads
  }

  run<Input, Output>(job: Job<Input, Output>): Promise<Output> {
    this.#unfinished++
    return new Promise<Output>((resolve, reject) => {
      this.#queue.push({ ...job, resolve, reject } as Ticket)
      this.#queuedCost += job.cost
      const isWorthAWorker = this.#queuedCost > COST_PER_WORKER * (this.#helpers.size + 1)
      const canShare = this.#queue.length > 1
      if (isWorthAWorker && canShare && this.#hasSpareThread()) this.#hire()
      for (const helper of this.#helpers) if (this.#queuedCost > BATCH_COST * 2) this.#feed(helper)
      if (!this.#isDraining) void this.#drain()
    }).finally(() => {
      if (--this.#unfinished === 0) for (const wake of this.#onIdle.splice(0)) wake()
    })
  }

  /** Something to wait for, if so much is queued that more would only take up memory. */
  backlog(): Promise<void> | undefined {
    if (this.#queuedCost <= this.#enough()) return undefined
    return new Promise((wake) => this.#onRoom.push(wake))
  }

  idle(): Promise<void> {
    return new Promise((wake) => (this.#unfinished === 0 ? wake() : this.#onIdle.push(wake)))
  }

  close(): void {
    for (const { worker } of this.#helpers) void worker.removeAllListeners('exit').terminate()
    this.#helpers.clear()
    this.#queue = []
  }

  /** The main thread's share. It pauses between batches to hear from the workers. */
  async #drain(): Promise<void> {
    this.#isDraining = true
    while (this.#queue.length > 0) {
      await new Promise(setImmediate)
      const batch = this.#takeBatch()
      for (const helper of this.#helpers) this.#feed(helper)
      for (const { work, input, onTime, resolve, reject } of batch) {
        const startedAt = milliseconds()
        const working = (async () => work(input))()
        await working.finally(() => onTime(milliseconds() - startedAt)).then(resolve, reject)
      }
    }
    this.#isDraining = false
  }

  #takeBatch(): Ticket[] {
    let count = 0
    for (let cost = 0; cost < BATCH_COST && count < this.#queue.length; count++) {
      const next = this.#queue[count]?.cost ?? 0
      cost += next
      this.#queuedCost -= next
    }
    if (this.#queuedCost <= this.#enough()) for (const wake of this.#onRoom.splice(0)) wake()
    return this.#queue.splice(0, count)
  }

  /** While there is a thread to spare, the queue may grow to what justifies the next worker. */
  #enough(): number {
    return COST_PER_WORKER * (this.#helpers.size + 1) * (this.#hasSpareThread() ? 1.25 : 0.25)
  }

  #feed(helper: PoolThread): void {
    // Near the end nothing is sent ahead, or the main thread would wait while a worker had a queue.
    const ahead = (): number => Math.min(BATCHES_AHEAD, Math.max(1, this.#queuedCost / BATCH_COST))
    while (helper.batches.length < ahead() && this.#queue.length > 0) {
      const batch = this.#takeBatch()
      helper.batches.push(batch)
      helper.worker.postMessage(batch.map(({ rule, input }): WorkRequest => ({ rule, input })))
    }
  }

  #hasSpareThread(): boolean {
    return this.#helpers.size + 1 < this.threads
  }

  #hire(): void {
    const helper: PoolThread = { worker: startWorker(this.#rulesModule), batches: [] }
    this.#helpers.add(helper)
    helper.worker.on('message', (replies: WorkReply[]) => {
      const batch = helper.batches.shift() ?? []
      this.#feed(helper)
      for (const [at, reply] of replies.entries()) {
        if ('time' in reply) batch[at]?.onTime(reply.time)
        if ('output' in reply) batch[at]?.resolve(reply.output)
        else batch[at]?.reject(errorOf(reply))
      }
    })
    let reason = 'it exited'
    helper.worker.on('error', (error: Error) => {
      reason = loadReason(error)
    })
    helper.worker.on('exit', () => {
      this.#helpers.delete(helper)
      const error = new Error(`a worker thread stopped: ${reason}`)
      for (const { reject } of helper.batches.flat()) {
        reject(Object.assign(error, { code: 'ERR_WORKER_STOPPED' }))
      }
    })
  }
}

/** The code and the system call tell whether the next build should try again. */
function errorOf({
  message,
  place,
  code,
  syscall,
}: Extract<WorkReply, { message: string }>): Error {
  return Object.assign(place ? new Problem(message, place) : new Error(message), { code, syscall })
}

function startWorker(workerData: unknown): Worker {
  const { Worker } = process.getBuiltinModule('node:worker_threads')
  return new Worker(new URL('./worker.js', import.meta.url), { workerData, execArgv: [] })
}
