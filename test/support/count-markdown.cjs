// Preloaded into the command. At exit it prints the chunks that it loaded, the texts that satteri
// parsed on the main thread, and the workers that it started for rules.
const fs = require('node:fs')
const threads = require('node:worker_threads')

const work = { chunks: [], parses: 0, workers: 0 }

const { readFileSync } = fs
fs.readFileSync = (file, ...rest) => {
  if (/[\\/]dist[\\/]chunks[\\/]/.test(file)) work.chunks.push(file)
  return readFileSync(file, ...rest)
}

const { dlopen } = process
process.dlopen = (module, ...rest) => {
  dlopen(module, ...rest)
  const { parseMdastWire } = module.exports
  if (!parseMdastWire) return
  module.exports.parseMdastWire = (...args) => {
    work.parses++
    return parseMdastWire(...args)
  }
}

threads.Worker = class extends threads.Worker {
  constructor(url, options) {
    super(url, options)
    if (String(url).endsWith('/worker.js')) work.workers++
  }
}

if (threads.isMainThread) process.on('exit', () => console.log(JSON.stringify(work)))
