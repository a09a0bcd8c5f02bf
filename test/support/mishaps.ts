// Things that go wrong while a build runs in this process. Each function returns the way to end it.
import fs from 'node:fs'
import { mock } from 'node:test'
import { loadDriver } from '../../cache/driver.ts'

const Database = loadDriver()
const Statement = Object.getPrototypeOf(new Database(':memory:').prepare('SELECT 1'))

function intercepting() {
  const mocks = []
  return {
    /** `hook` is called first, with the same `this` and arguments. */
    before(object, name: string, hook) {
      const original = object[name]
      const wrapped = function (...args) {
        hook.apply(this, args)
        return original.apply(this, args)
      }
      mocks.push(mock.method(object, name, wrapped))
    },
    end() {
      for (const one of mocks) one.mock.restore()
    },
  }
}

/**
 * Has the writes for which `fails` is true fail as on a full disk. It is told their number, and the
 * statement or the system call. Gives how many there were.
 */
export function failWrites(fails: (count: number, what: string) => boolean) {
  const { before, end } = intercepting()
  let count = 0
  const inCache = (db, sql: string) => {
    const isWrite = /^(INSERT|UPDATE|DELETE|COMMIT|VACUUM)/.test(sql)
    if (!isWrite || !fails(++count, sql)) return
    // SQLite drops the transaction by itself.
    if (db.inTransaction) db.exec('ROLLBACK')
    throw new Database.SqliteError('database or disk is full', 'SQLITE_FULL')
  }
  before(Statement, 'run', function () {
    inCache(this.database, this.source)
  })
  before(Database.prototype, 'exec', function (sql) {
    inCache(this, sql)
  })
  for (const syscall of ['writeFile', 'rename', 'mkdir', 'unlink']) {
    before(fs, `${syscall}Sync`, () => {
      if (fails(++count, syscall))
        throw Object.assign(new Error('ENOSPC: no space left'), { code: 'ENOSPC', syscall })
    })
  }
  return () => {
    end()
    return count
  }
}

/** Gives a file other content from when a build has read it until the build confirms it, or ends. */
export function flicker(file: string, other: string | Uint8Array) {
  const { before, end } = intercepting()
  const { readFileSync } = fs
  const [own, real] = [readFileSync(file), fs.realpathSync(file)]
  const isIt = (name) => String(name).endsWith(file.slice(file.lastIndexOf('/')))
  let stage = 'unread'
  const changeBack = () => {
    if (stage !== 'changed') return
    stage = 'back'
    fs.writeFileSync(real, own)
  }
  const reading = mock.method(fs, 'readFileSync', (name, options) => {
    const content = readFileSync(name, options)
    if (stage !== 'unread' || !isIt(name) || fs.realpathSync(name) !== real) return content
    fs.writeFileSync(real, other)
    stage = 'changed'
    return content
  })
  for (const name of ['statSync', 'openSync'])
    before(
      fs,
      name,
      (looked) => isIt(looked) && /\.confirm /.test(new Error().stack) && changeBack(),
    )
  return () => {
    end()
    reading.mock.restore()
    changeBack()
    return stage === 'back'
  }
}
