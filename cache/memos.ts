// Memos are what rules keep from one run to the next, such as copies of remote data. They survive
// changes to a rule's code and result. A memo's key is a prefix of some nodes' keys, and the sweep
// drops it only when none of those nodes is left.

import type { Connection } from './connection.ts'

export class MemoTable {
  readonly #db: Connection

  constructor(db: Connection) {
    this.#db = db
  }

  get(key: string): string | undefined {
    return this.#db.cell('SELECT json FROM memos WHERE key = ?', key)
  }

  startingWith(start: string): string[] {
    const sql = 'SELECT json FROM memos WHERE key >= ? AND key < ? ORDER BY key'
    return this.#db.column(sql, start, `${start}\u{10ffff}`)
  }

  set(key: string, json: string): void {
    this.#db.run('INSERT OR REPLACE INTO memos VALUES (?, ?)', key, json)
  }

  copyFrom(other: MemoTable): void {
    for (const key of other.#db.column<string>('SELECT key FROM memos'))
      this.set(key, other.get(key) ?? '')
  }

  dropAll(): void {
    this.#db.run('DELETE FROM memos')
  }

  dropOrphans(): void {
    this.#db.run(
      `DELETE FROM memos WHERE NOT EXISTS
       (SELECT 1 FROM nodes WHERE key >= memos.key AND key < memos.key || char(1114111))`,
    )
  }
}
