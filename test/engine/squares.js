import { threadId } from 'node:worker_threads'
import { Problem } from '../../dist/engine.js'

function work(number) {
  if (number % 20 === 13) throw new Problem(`${number} is unlucky`, { line: number })
  return { square: number ** 2, threadId }
}

export const rules = {
  square: { work, run: (ctx, number) => ctx.offload(work, Number(number), 50) },
  all: { run: (ctx) => ctx.all('square', Object.keys(Array(ctx.input('count')).fill(0))) },
}
