import assert from 'node:assert/strict'
import fs from 'node:fs'
import { test } from 'node:test'
import { loadDriver } from '../../cache/driver.ts'
import { Inspector } from '../../engine/index.ts'
import { builtGraph, shouting, TestGraph, text } from '../engine/graph.ts'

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

function leftByFormat3() {
  const rules = {
    long: (ctx, name) => text(ctx, `in/${name}`).repeat(150),
    page: (ctx, name) => ctx.emit(`${name}.txt`, ctx.get('long', name)),
    all: (ctx) => Object.keys(ctx.list('in')).map((name) => ctx.need('page', name)).length,
  }
  const files = {
    'in/a': 'a',
    'in/b': 'b',
    'cache/.sitegraph-cache': '',
    'out/.sitegraph-output': '',
  }
  const graph = new TestGraph({ ...files, 'out/b.txt': 'b'.repeat(150) }, rules, { code: () => 1 })
  const db = new (loadDriver())(graph.path('cache/cache.db'))
  db.exec(fs.readFileSync(new URL('format-3.sql', import.meta.url), 'utf8'))
  db.close()
  return graph
}

test('a cache of format 3 keeps its packed results and its outputs', async () => {
  const graph = leftByFormat3()
  graph.remove('in/b')
  const { ran, written, removed } = await graph.build()
  assert.deepEqual(
    { ran, written, removed },
    { ran: ['all:'], written: ['a.txt'], removed: ['b.txt'] },
  )
  assert.equal(graph.read('out/a.txt'), 'a'.repeat(150))
  assert.deepEqual(graph.notices, [])
})

test('a cache of format 3 keeps its values, causes and history, and gets the tables of a new one', async () => {
  const graph = leftByFormat3()
  const inspector = Inspector.open(graph.path('cache'))
  assert.equal(inspector.value('long:b'), 'b'.repeat(150))
  const { reason, changes, ran, own } = inspector.trace('long:a')
  assert.deepEqual(
    [reason, changes[0].key, ran.build, own.key],
    ['changed', '@file:in/a', 2, 'long:a'],
  )
  assert.deepEqual(
    inspector
      .runs()
      .map(({ key }) => key)
      .sort(),
    ['all:', 'long:a', 'page:a'],
  )
  assert.equal(inspector.history('gone.txt')[0].event, 'removed')
  inspector.close()
  assert.deepEqual(columnsOf(graph), columnsOf(await builtGraph({}, shouting)))
})
