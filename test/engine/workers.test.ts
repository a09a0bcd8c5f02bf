import assert from 'node:assert/strict'
import { test } from 'node:test'
import { TestGraph } from './graph.ts'
import { rules } from './squares.ts'

function squares(count, jobs) {
  const rulesModule = import.meta.resolve('./squares.ts')
  return new TestGraph({}, rules, { rulesModule, jobs, input: () => count }).build()
}

const threadsOf = ({ value }) => new Set(value.filter(Boolean).map(({ threadId }) => threadId))

test('a little work stays on the main thread', async () => {
  assert.deepEqual([...threadsOf(await squares(4, 4))], [0])
})

test('much work is shared, with the same values and errors', async () => {
  const [alone, shared] = [await squares(60, 1), await squares(60, 3)]
  assert.deepEqual([threadsOf(alone).size, threadsOf(shared).size], [1, 3])
  const squaresOf = ({ value }) => value.map((result) => result?.square)
  assert.deepEqual(squaresOf(shared), squaresOf(alone))
  assert.deepEqual(shared.errors, alone.errors)
  assert.deepEqual(shared.errors[0], { line: 13, message: '13 is unlucky' })
})
