// A SQLite connection that prepares each statement once, on first use, and turns SQLite's errors
// into those of `errors.ts`. After one statement has failed it runs no other, so the cache stays as
// it was at its last commit. Only `Store.pack` clears such a fault.

import type Database from 'better-sqlite3'
import { loadDriver } from './driver.ts'
import { classify } from './errors.ts'

export class Connection {
  /**
   * The first error, which every later statement throws again. SQLite may have dropped the
   * transaction, and would then store each of those by itself.
   */
  fault: unknown
  readonly #db: Database.Database
  readonly #statements = new Map<string, Database.Statement>()

  constructor(file: string, options: { timeout?: number } = {}) {
    const Driver = loadDriver()
    try {
      this.#db = new Driver(file, options)
    } catch (error) {
      throw classify(error)
    }
  }

  get inTransaction(): boolean {
    return this.#db.inTransaction
  }

  row<Row>(sql: string, ...values: unknown[]): Row | undefined {
    return this.#execute('get', sql, values, false) as Row | undefined
  }

  rows<Row>(sql: string, ...values: unknown[]): Row[] {
    return this.#execute('all', sql, values, false) as Row[]
  }

  cell<Cell>(sql: string, ...values: unknown[]): Cell | undefined {
    return this.#execute('get', sql, values, true) as Cell | undefined
  }

  column<Cell>(sql: string, ...values: unknown[]): Cell[] {
    return this.#execute('all', sql, values, true) as Cell[]
  }

  /** For a query that gives one cell of JSON. Many small rows come several times as quickly that way. */
  json<Value>(sql: string, ...values: unknown[]): Value {
    return JSON.parse(this.#execute('get', sql, values, true) as string)
  }

  run(sql: string, ...values: unknown[]): void {
    this.#execute('run', sql, values, false)
  }

  script(sql: string): void {
    if (this.fault) throw this.fault
    try {
      this.#db.exec(sql)
    } catch (error) {
      this.#fail(error)
    }
  }

  close(): void {
    this.#db.close()
  }

  #execute(
    method: 'get' | 'all' | 'run',
    sql: string,
    values: unknown[],
    firstColumnOnly: boolean,
  ): unknown {
    if (this.fault) throw this.fault
    try {
      let statement = this.#statements.get(sql)
      if (!statement) {
        statement = this.#db.prepare(sql)
        if (firstColumnOnly) statement.pluck()
        this.#statements.set(sql, statement)
      }
      return statement[method](...values)
    } catch (error) {
      this.#fail(error)
    }
  }

  #fail(error: unknown): never {
    this.fault ??= classify(error)
    throw this.fault
  }
}
