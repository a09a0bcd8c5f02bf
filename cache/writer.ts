// The entry point of the thread behind a `Relay`. It runs batches of statements in order, and none
// after one has failed. It counts every batch in `progress`, failed or not, since the main thread
// blocks on that count.

import { workerData } from 'node:worker_threads'
import { Connection } from './connection.ts'
import { CacheDamaged } from './errors.ts'
import type { Batch, WriterChannel, WriterReply } from './relay.ts'

const { file, port, progress }: WriterChannel = workerData
const db = new Connection(file, { fileMustExist: true })
db.script('PRAGMA synchronous = NORMAL; PRAGMA cache_size = -8192')

let failure: WriterReply | undefined

function answer(batch: Batch): WriterReply | undefined {
  try {
    if (!batch) db.close()
    // After a failure nothing runs, or a later COMMIT would keep half of a result.
    const results = failure ? [] : (batch ?? []).map((statement) => db.execute(statement))
    const isRead = batch?.at(-1)?.[0].match(/get|all/)
    return failure ?? (isRead ? { result: results.at(-1) } : undefined)
  } catch (error) {
    failure = { message: (error as Error).message, isDamage: error instanceof CacheDamaged }
    return failure
  }
}

function advance(): void {
  Atomics.add(progress, 0, 1)
  Atomics.notify(progress, 0)
}

port.on('message', (batch: Batch) => {
  const reply = answer(batch)
  if (reply) port.postMessage(reply)
  advance()
})
advance()
