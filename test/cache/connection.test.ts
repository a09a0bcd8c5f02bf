import assert from 'node:assert/strict'
import { test } from 'node:test'
import { Connection } from '../../cache/connection.ts'
import { CacheUnavailable } from '../../cache/errors.ts'
import { failWrites } from '../support/mishaps.ts'

test('a fault at the end of a snapshot is one of the cache, and stops later statements', (t) => {
  const db = new Connection(':memory:')
  db.writeThrough({ hasCommitted: true })
  db.quick.cell('SELECT 1')
  t.after(failWrites(() => true))
  assert.throws(() => db.endSnapshot(), CacheUnavailable)
  assert.throws(() => db.quick.cell('SELECT 1'), CacheUnavailable)
})
