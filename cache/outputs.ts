import type { Connection } from './connection.ts'
import {
  type JoinedStamps,
  joinStamps,
  type StampList,
  splitStamps,
  stampBytes,
} from './stamp-list.ts'

export interface OutputRow {
  node: number
  hash: string
}

/** The record of the files that we own. */
export class OutputTable {
  readonly #db: Connection

  constructor(db: Connection) {
    this.#db = db
  }

  get(folder: string, path: string): OutputRow | undefined {
    const sql = 'SELECT node, hash FROM outputs WHERE folder = ? AND path = ?'
    return this.#db.row(sql, folder, path)
  }

  /** A file that is owned but was never written has no hash. */
  countWritten(folder: string): number {
    const sql = `SELECT count(*) FROM outputs WHERE folder = ? AND hash != ''`
    return this.#db.cell<number>(sql, folder) ?? 0
  }

  stamps(folder: string): StampList {
    const sql = `${joinStamps('path')} FROM outputs WHERE folder = ?`
    return splitStamps(this.#db.row<JoinedStamps>(sql, folder))
  }

  save(folder: string, path: string, { node, hash }: OutputRow, stamp: Float64Array): void {
    const values = [folder, path, node, hash, stampBytes(stamp)]
    this.#db.run('INSERT OR REPLACE INTO outputs VALUES (?, ?, ?, ?, ?)', ...values)
  }

  remove(folder: string, path: string): void {
    this.#db.run('DELETE FROM outputs WHERE folder = ? AND path = ?', folder, path)
  }

  /** Gives the outputs of some nodes to another. */
  handOver(from: number[], to: number): void {
    const sql = 'UPDATE outputs SET node = ? WHERE node IN (SELECT value FROM json_each(?))'
    this.#db.run(sql, to, JSON.stringify(from))
  }

  folders(): string[] {
    return this.#db.column('SELECT DISTINCT folder FROM outputs')
  }

  forgetFolder(folder: string): void {
    this.#db.run('DELETE FROM outputs WHERE folder = ?', folder)
  }
}
