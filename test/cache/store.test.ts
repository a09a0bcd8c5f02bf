import assert from 'node:assert/strict'
import fs from 'node:fs'
import { test } from 'node:test'
import { loadDriver } from '../../cache/driver.ts'
import { builtGraph, shouting, TestGraph } from '../engine/graph.ts'

function withDatabase(graph, sql) {
  const db = new (loadDriver())(graph.path('cache/cache.db'))
  db.exec(sql)
  db.close()
}

const damages = {
  truncated: (graph) => fs.truncateSync(graph.path('cache/cache.db'), 5000),
  'not a database': (graph) => graph.write('cache/cache.db', 'words '.repeat(500)),
  'from a newer format': (graph) => withDatabase(graph, 'PRAGMA user_version = 999'),
  "another program's": (graph) => withDatabase(graph, 'PRAGMA application_id = 7'),
  'short of a table': (graph) => withDatabase(graph, 'DROP TABLE edges'),
  'wrong in an output': (graph) => withDatabase(graph, "UPDATE claims SET bytes = x'21'"),
  'wrong in its reads': (graph) => withDatabase(graph, "UPDATE nodes SET reads = '{'"),
  'naming a file outside': (graph) =>
    withDatabase(graph, "UPDATE outputs SET path = '../in/b' WHERE path = 'b'"),
}

for (const [name, damage] of Object.entries(damages)) {
  test(`a cache that is ${name} gets one line, then a full build`, async () => {
    const graph = await builtGraph({ 'in/a': 'a', 'in/b': 'b' }, shouting)
    damage(graph)
    graph.write('in/a', 'new')
    graph.remove('out/b')
    const { ran, errors } = await graph.build()
    assert.deepEqual({ ran, errors }, { ran: ['all:', 'shout:a', 'shout:b'], errors: [] })
    assert.deepEqual(graph.snapshot('out'), { a: 'NEW', b: 'B' })
    assert.deepEqual((await graph.build()).ran, [])
    assert.equal(graph.notices.length, 1)
    assert.match(graph.notices[0], /^The cache cannot be used \(.+\), so this is a full build\.$/)
  })
}

test('a damaged lock file holds nobody', async () => {
  const graph = await builtGraph({ 'in/a': 'a' }, shouting)
  graph.write('cache/lock', 'words '.repeat(500))
  assert.deepEqual((await graph.build()).errors, [])
  assert.deepEqual(graph.notices, [])
})

test('a cache folder that cannot be made is an error with a remedy', async () => {
  const graph = new TestGraph({ cache: 'a file' }, shouting)
  const [error] = (await graph.build()).errors
  assert.match(error.message, /^the cache cannot be written/)
  assert.match(error.hint, /permissions/)
})

test('the cache ignores itself in git, but hides nobody else', async () => {
  assert.equal((await builtGraph({}, shouting)).read('cache/.gitignore'), '*\n')
  assert.ok(!(await builtGraph({ 'cache/theirs': '' }, shouting)).has('cache/.gitignore'))
})

test('a second build waits for the first, and says so', async () => {
  let release = (_: string) => {}
  const held = new Promise((resolve) => {
    release = resolve
  })
  const graph = new TestGraph({}, { all: () => held })
  const first = graph.build()
  const second = graph.build({}, { onNotice: release })
  assert.deepEqual((await first).value, 'Waiting for another build to end.')
  assert.deepEqual((await second).ran, [])
})
