import assert from 'node:assert/strict'
import { test } from 'node:test'
import { Engine } from '../../dist/engine.js'
import { Folder } from '../support/folder.ts'
import { rules } from './squares.js'

function squares(count, jobs) {
  const { root } = new Folder()
  const rulesModule = import.meta.resolve('./squares.js')
  const engine = new Engine({ root, cache: root, rules, rulesModule, jobs, input: () => count })
  return engine.build({ rule: 'all' }).finally(() => engine.close())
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
