// The entry point of a worker thread of `pool.ts`. It loads the rule table and calls rules' `work`
// functions, which get no context and no cache. Each request gets one reply, in order, and an error
// that `work` throws is sent back as data.

import { parentPort, workerData } from 'node:worker_threads'
import type { Problem } from './diagnostic.ts'
import type { WorkReply, WorkRequest } from './pool.ts'
import { milliseconds } from './progress.ts'
import type { RuleTable } from './rule.ts'

const table: Promise<{ rules: RuleTable }> = import(workerData)

async function answer({ rule, input }: WorkRequest): Promise<WorkReply> {
  try {
    const entry = (await table).rules[rule]
    const loaded = typeof entry === 'function' ? await entry() : entry
    if (!loaded?.work) throw new Error(`the rule "${rule}" offloads work but has no "work"`)
    const startedAt = milliseconds()
    const output = await loaded.work(input as never)
    return { output, time: milliseconds() - startedAt }
  } catch (error) {
    const { message, place, code, syscall } = error as Problem & NodeJS.ErrnoException
    return { message, place, code, syscall }
  }
}

// Batches are answered in the order in which they came.
let previous: Promise<void> = Promise.resolve()
parentPort?.on('message', (requests: WorkRequest[]) => {
  previous = previous.then(async () => {
    const replies: WorkReply[] = []
    for (const request of requests) replies.push(await answer(request))
    parentPort?.postMessage(replies)
  })
})
