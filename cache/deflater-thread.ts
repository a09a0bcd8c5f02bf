// The entry point of the thread behind a `Deflater`. It sends each block back, deflated.

import { type MessagePort, workerData } from 'node:worker_threads'
import { type Block, deflate } from './deflater.ts'

const port: MessagePort = workerData

port.on('message', ({ id, bytes }: Block) => {
  // A copy, since zlib's own buffer is larger than what it holds, and would be sent whole.
  const deflated = new Uint8Array(deflate(bytes))
  port.postMessage({ id, bytes: deflated } satisfies Block, [deflated.buffer])
})
