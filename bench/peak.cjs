// Preloaded to report the peak memory of a process, workers included, in kilobytes.
if (require('node:worker_threads').isMainThread) {
  process.on('exit', () => console.log(`\npeak ${process.resourceUsage().maxRSS}`))
}
