// Preloaded to report a process's peak memory in kilobytes and CPU time in microseconds, workers included.
if (require('node:worker_threads').isMainThread) {
  process.on('exit', () => {
    const { maxRSS, userCPUTime, systemCPUTime } = process.resourceUsage()
    console.log(`\npeak ${maxRSS}\ncpu ${userCPUTime + systemCPUTime}`)
  })
}
