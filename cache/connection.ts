// A SQLite connection that prepares each statement once, on first use, and turns SQLite's errors
// into those of `errors.ts`. After one statement has failed it runs no other, so the cache stays as
// it was at its last commit. Only `Store.pack` clears such a fault.

import type Database from 'better-sqlite3'
import { loadDriver } from './driver.ts'
import { classify } from './errors.ts'
import { Packer } from './packer.ts'

export type Statement = [
  method: 'get' | 'all' | 'run',
  sql: string,
  values: unknown[],
  firstColumnOnly?: boolean,
]

export class Connection {
  /**
   * The first error, which every later statement throws again. SQLite may have dropped the
   * transaction, and would then store each of those by itself.
   */
  fault: unknown
  /** While this is set, it gets every statement. */
  relay: { execute(statement: Statement): unknown } | undefined
  readonly packer: Packer = new Packer(this)
  readonly #db: Database.Database
  readonly #statements = new Map<string, Database.Statement>()

  constructor(file: string, options: { timeout?: number; fileMustExist?: boolean } = {}) {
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
    return this.execute(['get', sql, values]) as Row | undefined
  }

  rows<Row>(sql: string, ...values: unknown[]): Row[] {
    return this.execute(['all', sql, values]) as Row[]
  }

  cell<Cell>(sql: string, ...values: unknown[]): Cell | undefined {
    return this.execute(['get', sql, values, true]) as Cell | undefined
  }

  /**
   * Reads a row that does not change while a relay is in use. If it is committed already, there is
   * no wait for the writer thread.
   */
  lastingCell<Cell>(sql: string, ...values: unknown[]): Cell | undefined {
    const committed = this.#guarded(() => this.#prepare(sql, true).get(...values) as Cell)
    return committed === undefined && this.relay ? this.cell(sql, ...values) : committed
  }

  column<Cell>(sql: string, ...values: unknown[]): Cell[] {
    return this.execute(['all', sql, values, true]) as Cell[]
  }

  /** A value of the form `[kind, record]` goes through the `Packer`. */
  run(sql: string, ...values: unknown[]): void {
    this.execute(['run', sql, values])
  }

  script(sql: string): void {
    this.#guarded(() => this.#db.exec(sql))
  }

  execute(statement: Statement): unknown {
    return this.#guarded(() => {
      if (this.relay) return this.relay.execute(statement)
      const [method, sql, values, firstColumnOnly] = statement
      if (sql === 'BEGIN') this.packer.forget()
      const stored = values.map((value) => this.packer.pack(value))
      return this.#prepare(sql, firstColumnOnly)[method](...stored)
    })
  }

  close(): void {
    this.#db.close()
  }

  #guarded<T>(action: () => T): T {
    if (this.fault) throw this.fault
    try {
      return action()
    } catch (error) {
      this.fault ??= classify(error)
      throw this.fault
    }
  }

  #prepare(sql: string, firstColumnOnly = false): Database.Statement {
    let statement = this.#statements.get(sql)
    if (!statement) {
      statement = this.#db.prepare(sql)
      if (firstColumnOnly) statement.pluck()
      this.#statements.set(sql, statement)
    }
    return statement
  }
}
