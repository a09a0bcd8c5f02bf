// The entry point of the thread behind a `Writer`. It answers each query, and reports the first
// fault. Each batch is counted whatever happens, since the main thread may be waiting for that.

import { workerData } from 'node:worker_threads'
import { Connection } from './connection.ts'
import { loadDriver } from './driver.ts'
import { CacheDamaged } from './errors.ts'
import { type Batch, Counter, type Reply, type WriterData } from './writer.ts'

const { file, pragmas, port, counters }: WriterData = workerData
const statements: Batch['fresh'] = []
let db: Connection | undefined

function run({ fresh, calls }: Batch): void {
  statements.push(...fresh)
  for (let at = 0; at < calls.length; ) {
    if (!db) {
      db = new Connection(file)
      db.script(pragmas)
    }
    const [method, sql] = statements[calls[at] as number] as Batch['fresh'][number]
    const end = at + 2 + (calls[at + 1] as number)
    const result = db.execute(method, sql, calls.slice(at + 2, end))
    if (method !== 'run' && method !== 'script') port.postMessage({ result } satisfies Reply)
    if (sql === 'COMMIT') Atomics.add(counters, Counter.commits, 1)
    at = end
  }
}

function count(counter: number): void {
  Atomics.add(counters, counter, 1)
  Atomics.notify(counters, counter)
}

port.on('message', (batch: Batch) => {
  try {
    try {
      if (counters[Counter.faults] === 0) run(batch)
    } finally {
      if (batch.isLast) db?.close()
    }
  } catch (error) {
    const { message } = error as Error
    port.postMessage({ message, isDamage: error instanceof CacheDamaged } satisfies Reply)
    count(Counter.faults)
  }
  count(Counter.batches)
})
loadDriver()
count(Counter.batches)
