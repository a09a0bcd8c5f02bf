import assert from 'node:assert/strict'
import fs from 'node:fs'
import { test } from 'node:test'
import { loadDriver } from '../../cache/driver.ts'
import { Inspector } from '../../engine/index.ts'
import { builtGraph, shouting, TestGraph } from '../engine/graph.ts'

function leftByFormat1() {
  const graph = new TestGraph(
    {
      ...{ 'in/a': 'a', 'in/B': 'b', 'cache/.gitignore': '*\n', 'cache/lock': '' },
      ...{ 'out/a': 'A', 'out/B': 'B', 'out/.sitegraph-output': '' },
      ...{ 'shared/a': 'A', 'shared/B': 'B', 'shared/theirs': 'theirs' },
    },
    shouting,
  )
  const db = new (loadDriver())(graph.path('cache/cache.db'))
  db.exec(fs.readFileSync(new URL('format-1.sql', import.meta.url), 'utf8'))
  db.close()
  return graph
}

function columnsOf(graph) {
  const db = new (loadDriver())(graph.path('cache/cache.db'))
  const sql = `SELECT entry.name, part.name AS part FROM sqlite_schema AS entry
    LEFT JOIN pragma_table_info(entry.name) AS part ORDER BY 1, 2`
  const columns = db.prepare(sql).all()
  db.close()
  return columns
}

test('a cache of format 1 still knows its outputs, in each folder', async () => {
  const graph = leftByFormat1()
  graph.write('in/a', 'new')
  graph.remove('in/B')
  for (const folder of ['out', 'shared']) {
    const { written, removed, errors } = await graph.build({ output: () => ({ folder }) })
    assert.deepEqual({ written, removed, errors }, { written: ['a'], removed: ['B'], errors: [] })
  }
  assert.deepEqual(graph.snapshot('shared'), { a: 'NEW', theirs: 'theirs' })
  assert.deepEqual(graph.notices, [])
})

test('a cache of format 1 keeps its history, and gets the tables of a new one', async () => {
  const graph = leftByFormat1()
  const inspector = Inspector.open(graph.path('cache'))
  assert.equal(inspector.owner('a').key, 'shout:a')
  assert.match(JSON.stringify(inspector.history('gone')), /"removed"/)
  inspector.close()
  assert.deepEqual(columnsOf(graph), columnsOf(await builtGraph({}, shouting)))
})

test('a folder that was wholly ours in format 1 still is', async () => {
  const graph = leftByFormat1()
  graph.write('out/stray', '')
  assert.deepEqual((await graph.build({ clean: true })).removed, ['stray'])
})
