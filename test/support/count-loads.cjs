// Preloaded into the command. At exit it prints what the main thread loaded and started.
const fs = require('node:fs')
const { cachedDataVersionTag } = require('node:v8')
const vm = require('node:vm')
const threads = require('node:worker_threads')

if (threads.isMainThread) {
  const { Worker } = threads
  const { readFileSync } = fs
  const { Module, instantiate } = WebAssembly
  const usualFlags = cachedDataVersionTag()
  const loads = { workers: 0, hasCompiler: false, lateOptimised: 0, writers: 0, cachesRefused: 0 }

  threads.Worker = class extends Worker {
    constructor(file, options) {
      super(file, options)
      if (String(file).endsWith('/worker.js')) loads.workers++
      if (String(file).endsWith('/writer.cjs')) loads.writers++
    }
  }
  vm.Script = class extends vm.Script {
    constructor(code, options) {
      super(code, options)
      if (this.cachedDataRejected) loads.cachesRefused++
    }
  }
  fs.readFileSync = (file, ...rest) => {
    const content = readFileSync(file, ...rest)
    // Only Handlebars' parser holds this word.
    if (/chunks.*\.js$/.test(file) && content.includes('OPEN_ENDBLOCK')) loads.hasCompiler = true
    return content
  }
  WebAssembly.Module = new Proxy(Module, {
    construct(_, [source]) {
      if (cachedDataVersionTag() !== usualFlags) loads.lateOptimised++
      return new Module(source)
    },
  })
  process.on('exit', () => {
    loads.hasFontLibraries = Object.keys(require.cache).some((file) => file.includes('fontverter'))
    loads.isRestored =
      cachedDataVersionTag() === usualFlags && WebAssembly.instantiate === instantiate
    console.log(JSON.stringify(loads))
  })
}
