// Compresses large records, once the cache is large enough to repay it. Records of one kind, such
// as all pages, have much in common, so the start of the first is their dictionary. A packed record
// begins with its dictionary's id, and a stored dictionary never changes. A record that would not
// shrink is stored as it is.

import type { Connection } from './connection.ts'
import { CacheDamaged } from './errors.ts'

/** Below this, a call to zlib takes longer than storing the bytes that it would save. */
const SMALLEST = 1200
/** Packing takes time, which a small cache does not repay. */
const SMALLEST_CACHE = 32 << 20
const DICTIONARY_BYTES = 8000
const ID_BYTES = 4
/** zlib's usual 16 kB for each call would be mostly unused, and stay in memory until a collection. */
const CHUNK_BYTES = 2048

/** Loaded on first use, because a no-op packs nothing. */
const zlib = (): typeof import('node:zlib') => process.getBuiltinModule('node:zlib')

/** A record that is stored packed, as a BLOB, if that makes it smaller and is worth the time. */
type Packable = [kind: string, record: string | Uint8Array | null]

export class Packer {
  readonly #db: Connection
  #isCacheLarge: boolean | undefined
  readonly #byKind = new Map<string, { id: number; dictionary: Buffer }>()
  readonly #byId = new Map<number, Uint8Array | undefined>()

  constructor(db: Connection) {
    this.#db = db
  }

  /** What to store for a value of a statement. */
  pack(value: unknown): unknown {
    if (!Array.isArray(value)) return value
    const [kind, record] = value as Packable
    if (record === null || record.length < SMALLEST) return record
    const size = 'SELECT page_count * page_size FROM pragma_page_count, pragma_page_size'
    this.#isCacheLarge ??= (this.#db.cell<number>(size) ?? 0) > SMALLEST_CACHE
    if (!this.#isCacheLarge) return record
    const { id, dictionary } = this.#dictionaryFor(kind, record)
    const body = zlib().deflateRawSync(record, { level: 1, dictionary, chunkSize: CHUNK_BYTES })
    const packed = Buffer.allocUnsafe(ID_BYTES + body.length)
    packed.set(body, packed.writeUInt32LE(id))
    return packed.length < record.length ? packed : record
  }

  unpack(packed: Uint8Array): Buffer {
    const id =
      packed.length < ID_BYTES ? 0 : Buffer.from(packed.subarray(0, ID_BYTES)).readUInt32LE()
    if (!this.#byId.has(id))
      this.#byId.set(id, this.#db.lastingCell('SELECT bytes FROM dictionaries WHERE id = ?', id))
    try {
      return zlib().inflateRawSync(packed.subarray(ID_BYTES), {
        dictionary: this.#byId.get(id),
        chunkSize: Math.max(CHUNK_BYTES, packed.length * 4),
      })
    } catch {
      this.#db.fault ??= new CacheDamaged('a record cannot be unpacked')
      throw this.#db.fault
    }
  }

  /** Call it when another connection, or a rollback, may have changed the cache. */
  forget(): void {
    this.#isCacheLarge = undefined
    this.#byKind.clear()
    this.#byId.clear()
  }

  #dictionaryFor(kind: string, record: string | Uint8Array): { id: number; dictionary: Buffer } {
    let known = this.#byKind.get(kind)
    if (!known) {
      const sample = Buffer.from(record.slice(0, DICTIONARY_BYTES))
      this.#db.run('INSERT OR IGNORE INTO dictionaries (kind, bytes) VALUES (?, ?)', kind, sample)
      const sql = 'SELECT id, bytes AS dictionary FROM dictionaries WHERE kind = ?'
      known = this.#db.row(sql, kind) as { id: number; dictionary: Buffer }
      this.#byKind.set(kind, known)
    }
    return known
  }
}
