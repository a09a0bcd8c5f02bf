import Database from 'better-sqlite3'
import { explainDriver } from './driver.ts'
import { classify } from './errors.ts'

/** A SQLite connection that prepares each statement once, on first use, and sorts its errors. */
export class Connection {
  fault: unknown
  readonly #db: Database.Database
  readonly #statements = new Map<string, Database.Statement>()

  constructor(file: string, options: { timeout?: number } = {}) {
    try {
      // The driver loads its native code when it is first used.
      this.#db = new Database(file, options)
    } catch (error) {
      throw classify(explainDriver(error))
    }
  }

  get inTransaction(): boolean {
    return this.#db.inTransaction
  }

  row<Row>(sql: string, ...values: unknown[]): Row | undefined {
    return this.#guarded(() => this.#prepare(sql).get(...values) as Row | undefined)
  }

  rows<Row>(sql: string, ...values: unknown[]): Row[] {
    return this.#guarded(() => this.#prepare(sql).all(...values) as Row[])
  }

  cell<Cell>(sql: string, ...values: unknown[]): Cell | undefined {
    return this.#guarded(() => this.#prepare(sql, true).get(...values) as Cell | undefined)
  }

  column<Cell>(sql: string, ...values: unknown[]): Cell[] {
    return this.#guarded(() => this.#prepare(sql, true).all(...values) as Cell[])
  }

  run(sql: string, ...values: unknown[]): void {
    this.#guarded(() => this.#prepare(sql).run(...values))
  }

  script(sql: string): void {
    this.#guarded(() => this.#db.exec(sql))
  }

  close(): void {
    this.#db.close()
  }

  #guarded<T>(action: () => T): T {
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
