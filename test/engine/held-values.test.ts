import assert from 'node:assert/strict'
import { test } from 'node:test'
import { NodeTable } from '../../cache/nodes.ts'
import { buildWith, TestGraph, text } from './graph.ts'

const NAMES = Array.from({ length: 700 }, (_, at) => String(at))

/** Together the texts are more than is held in memory. */
const rules = {
  text: (ctx, name) => ({
    short: text(ctx, 'word') + name,
    long: name.padEnd(50_000),
    list: [name],
  }),
  all(ctx) {
    for (const name of NAMES) ctx.field('text', name, 'long')
    return NAMES.map((name) => ctx.field('text', name, ctx.input('key')))
  },
}

test('the short parts of a value that was let go are not read from the cache again', async (t) => {
  const graph = new TestGraph({ word: 'a' }, rules, { input: () => 'short' })
  const detail = t.mock.method(NodeTable.prototype, 'detail')
  const { value } = await graph.build()
  assert.deepEqual([value[0], value[699], detail.mock.callCount()], ['a0', 'a699', 0])
})

test('its other parts are, and none outlives a change', async () => {
  let key = 'short'
  const graph = new TestGraph({ word: 'a' }, rules, { input: () => key })
  const engine = graph.engine()
  await buildWith(engine)
  graph.write('word', 'b')
  assert.deepEqual(
    (await buildWith(engine)).value,
    NAMES.map((name) => `b${name}`),
  )
  key = 'list'
  assert.deepEqual(
    (await buildWith(engine)).value,
    NAMES.map((name) => [name]),
  )
  engine.close()
})

test('a value that many rules read stays in memory while others are let go', async () => {
  const seen = new Set()
  const graph = new TestGraph(
    { word: 'a' },
    {
      ...rules,
      template: () => ({ code: ' '.repeat(2000) }),
      text(ctx, name) {
        seen.add(ctx.get('template'))
        return rules.text(ctx, name)
      },
    },
    { input: () => 'short' },
  )
  await graph.build()
  assert.equal(seen.size, 1)
})
