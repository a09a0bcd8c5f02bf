// Preloaded into the command. At exit it prints what the process statted, loaded and asked SQLite.
const fs = require('node:fs')
const Database = require(process.versions.napi >= 10 ? 'better-sqlite3-13' : 'better-sqlite3')

const work = { stats: 0, statements: 0, rows: 0, renames: 0, chunks: [], sourcesRead: [] }

function after(object, name, count) {
  const original = object[name]
  object[name] = function (...args) {
    const result = original.apply(this, args)
    count(result, ...args)
    return result
  }
}

for (const name of ['statSync', 'lstatSync']) after(fs, name, () => work.stats++)
after(fs, 'renameSync', () => work.renames++)
after(fs, 'readFileSync', (_, file) => {
  if (String(file).includes('/dist/chunks/')) work.chunks.push(file)
  if (String(file).startsWith(process.cwd()))
    work.sourcesRead.push(file.slice(process.cwd().length + 1))
})
after(Database.prototype, 'prepare', (statement) => {
  for (const name of ['run', 'get', 'all']) {
    after(statement, name, (result) => {
      work.statements++
      work.rows += Array.isArray(result) ? result.length : 1
    })
  }
})

process.on('exit', () => {
  const packages = Object.keys(require.cache).map(
    (file) => /.*node_modules\/([^/]+)/.exec(file)?.[1],
  )
  work.hashes = process.moduleLoadList.includes('NativeModule crypto')
  console.log(JSON.stringify({ ...work, packages: [...new Set(packages)].filter(Boolean) }))
})
