import assert from 'node:assert/strict'
import { test } from 'node:test'
import v8 from 'node:v8'
import { collectSoonerInLongBuild } from '../../cli/heap.ts'

test('only a long build changes V8’s flags, on which the code caches depend', () => {
  const tag = v8.cachedDataVersionTag()
  collectSoonerInLongBuild(4000)
  assert.equal(v8.cachedDataVersionTag(), tag)
  collectSoonerInLongBuild(5000)
  assert.notEqual(v8.cachedDataVersionTag(), tag)
})
