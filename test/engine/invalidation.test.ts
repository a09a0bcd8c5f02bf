import assert from 'node:assert/strict'
import fs from 'node:fs'
import { test } from 'node:test'
import { NodeTable } from '../../cache/nodes.ts'
import { buildWith, builtGraph, shouting, TestGraph, text } from './graph.ts'

const lengths = {
  length: (ctx, file) => text(ctx, file)?.length ?? 0,
  all: (ctx) => ctx.get('length', 'a') + ctx.get('length', 'b'),
}

/** Makes every stamp old enough to be trusted. */
function letTimePass(t) {
  const now = Date.now
  t.mock.method(Date, 'now', () => now() + 5000)
}

test('a second build runs nothing and gives the stored value', async () => {
  const graph = await builtGraph({ a: 'one', b: 'three' }, lengths)
  const { ran, value } = await graph.build()
  assert.deepEqual({ ran, value }, { ran: [], value: 8 })
})

test('an edit runs the readers of that file', async () => {
  const graph = await builtGraph({ a: 'one', b: 'three' }, lengths)
  graph.write('a', 'four')
  const { ran, value } = await graph.build()
  assert.deepEqual({ ran, value }, { ran: ['all:', 'length:a'], value: 9 })
})

test('a node that gives its old value stops the wave', async () => {
  const graph = await builtGraph({ a: 'one', b: 'three' }, lengths)
  graph.write('a', 'two')
  assert.deepEqual((await graph.build()).ran, ['length:a'])
})

test('the absence of a file is an input', async () => {
  const graph = await builtGraph({ a: 'one' }, lengths)
  graph.write('b', 'x')
  assert.equal((await graph.build()).value, 4)
})

test('a touched file is hashed again but runs nothing', async () => {
  const graph = await builtGraph({ a: 'one', b: 'three' }, lengths)
  fs.utimesSync(graph.path('a'), 1, 1)
  assert.deepEqual((await graph.build()).ran, [])
})

test('a file with a trusted stamp is not read', async (t) => {
  letTimePass(t)
  const graph = await builtGraph({ a: 'one', b: 'three' }, lengths)
  const read = t.mock.method(fs, 'readFileSync')
  await graph.build()
  assert.equal(read.mock.callCount(), 0)
})

test('an edit of the same size with the mtime put back is picked up', async (t) => {
  const graph = new TestGraph({ 'in/a': 'one' }, shouting)
  fs.utimesSync(graph.path('in/a'), 1000.5, 1000.5)
  letTimePass(t)
  await graph.build()
  graph.write('in/a', 'two')
  fs.utimesSync(graph.path('in/a'), 1000.5, 1000.5)
  assert.deepEqual((await graph.build()).written, ['a'])
})

test('an edit within the tick of a coarse file system is picked up', async (t) => {
  const graph = new TestGraph({ 'in/a': 'one' }, shouting)
  const second = Math.floor(Date.now() / 1000) * 1000
  t.mock.method(Date, 'now', () => second + 1500)
  const stat = fs.statSync
  t.mock.method(fs, 'statSync', (...args) => {
    const stats = stat(...args)
    return stats && Object.assign(stats, { mtimeMs: second, ctimeMs: second })
  })
  await graph.build()
  graph.write('in/a', 'two')
  await graph.build()
  assert.equal(graph.read('out/a'), 'TWO')
})

test('a save between the hashing and the reading of a file is not trusted', async () => {
  let saveDuringBuild = () => graph.write('a', 'saved')
  const graph = new TestGraph(
    { a: 'first', b: '' },
    {
      all(ctx) {
        ctx.fileFacts('a')
        ctx.fileFacts('b')
        saveDuringBuild()
        return text(ctx, 'a')
      },
    },
  )
  assert.equal((await graph.build()).value, 'saved')
  saveDuringBuild = () => {}
  graph.write('a', 'first')
  assert.equal((await graph.build()).value, 'first')
})

test('reads are checked in order, so a branch no longer taken is not run', async () => {
  const graph = await builtGraph(
    { switch: 'a', a: '1', b: '22' },
    { ...lengths, all: (ctx) => ctx.get('length', text(ctx, 'switch')) },
  )
  graph.write('switch', 'b')
  graph.write('a', 'changed too')
  assert.deepEqual((await graph.build()).ran, ['all:', 'length:b'])
})

test('a field, or a view, is a dependency on that part alone', async () => {
  const graph = await builtGraph(
    { json: '{"x":1,"deep":{"y":2,"z":3}}' },
    {
      parsed: (ctx) => JSON.parse(text(ctx, 'json')),
      x: (ctx) => ctx.field('parsed', '', 'x'),
      y: (ctx) => ctx.view('parsed').deep.y,
      keys: (ctx) => Object.keys(ctx.view('parsed').deep),
      all: (ctx) => ['x', 'y', 'keys'].map((rule) => ctx.get(rule)),
    },
  )
  graph.edit('json', '"z":3', '"z":4')
  assert.deepEqual((await graph.build()).ran, ['parsed:'])
  graph.edit('json', '"y":2', '"y":5')
  assert.deepEqual((await graph.build()).ran, ['all:', 'parsed:', 'y:'])
  graph.edit('json', '"z"', '"w"')
  assert.deepEqual((await graph.build()).ran, ['all:', 'keys:', 'parsed:'])
})

test('a variable is an input, and its value stays out of the cache', async () => {
  const rules = { all: (ctx) => ctx.env('TOKEN')?.length }
  const graph = await builtGraph({}, rules, { env: { TOKEN: 'hunter2', OTHER: '1' } })
  assert.ok(!graph.read('cache/cache.db').includes('hunter2'))
  assert.deepEqual((await graph.build({}, { env: { TOKEN: 'hunter2' } })).ran, [])
  assert.equal((await graph.build({}, { env: { TOKEN: 'x' } })).value, 1)
})

test('the clock matters only when it passes a moment that was asked about', async () => {
  const rules = { all: (ctx) => ctx.latestReached([10, 20, 30]) }
  const graph = await builtGraph({}, rules, { now: () => 21 })
  assert.deepEqual((await graph.build({}, { now: () => 29 })).ran, [])
  assert.equal((await graph.build({}, { now: () => 30 })).value, 30)
  assert.equal((await graph.build({}, { now: () => 19 })).value, 10)
})

test("a change to one rule's code runs that rule everywhere", async () => {
  const graph = await builtGraph({ a: 'one', b: 'three' }, lengths)
  graph.rules.length = { run: (ctx, file) => [...text(ctx, file)].length }
  assert.deepEqual((await graph.build()).ran, ['length:a', 'length:b'])
})

test('work follows the change, though every node reads one that reads them all', async (t) => {
  const rowsReadFor = async (size) => {
    const names = Array.from({ length: size }, (_, at) => `in/${at}`)
    const graph = await builtGraph(Object.fromEntries(names.map((name) => [name, 'x'])), {
      length: lengths.length,
      total: (ctx) => ctx.all('length', names).reduce((a, b) => a + b),
      share: (ctx, name) => ctx.emit(name, `${text(ctx, name)} of ${ctx.get('total')}`),
      all: (ctx) => names.map((name) => ctx.need('share', name)).length,
    })
    graph.write('in/7', 'y')
    const details = t.mock.method(NodeTable.prototype, 'detail')
    const readers = t.mock.method(NodeTable.prototype, 'readersOfAll')
    assert.deepEqual((await graph.build()).ran, ['length:in/7', 'share:in/7'])
    const rows = details.mock.callCount() + readers.mock.callCount()
    t.mock.restoreAll()
    return rows
  }
  assert.equal(await rowsReadFor(400), await rowsReadFor(40))
})

test('a no-op loads no rule, no edge and no value', async (t) => {
  const graph = await builtGraph({ 'in/a': 'x' }, shouting, { code: () => 1 })
  const load = t.mock.fn()
  const details = t.mock.method(NodeTable.prototype, 'detail')
  const readers = t.mock.method(NodeTable.prototype, 'readersOfAll')
  await graph.build({}, { rules: { all: load, shout: load } })
  assert.deepEqual(
    [load, details, readers].map(({ mock }) => mock.callCount()),
    [0, 0, 0],
  )
})

test('a rule that catches its interruption is still started again', async () => {
  const graph = new TestGraph(
    {},
    {
      slow: async () => 42,
      all(ctx) {
        try {
          return ctx.get('slow')
        } catch {
          return 'swallowed'
        }
      },
    },
  )
  assert.equal((await graph.build()).value, 42)
})

test('a chain of ten thousand nodes does not overflow the stack', async () => {
  const graph = await builtGraph(
    { a: 'x' },
    {
      link: (ctx, n) => (n === '0' ? text(ctx, 'a') : ctx.get('link', String(n - 1))),
      all: (ctx) => ctx.get('link', '10000'),
    },
  )
  graph.write('a', 'y')
  assert.equal((await graph.build()).value, 'y')
})

test('a cycle is one error that names its members, and can be mended', async () => {
  const graph = new TestGraph(
    { a: 'b', b: 'a' },
    {
      follow: (ctx, name) => (text(ctx, name) ? ctx.get('follow', text(ctx, name)) : name),
      all: (ctx) => ctx.get('follow', 'b'),
    },
  )
  for (let build = 0; build < 2; build++) {
    assert.deepEqual(
      (await graph.build()).errors.map(({ message }) => message),
      ['a cycle of rules: follow:a → follow:b → follow:a'],
    )
  }
  graph.write('b', '')
  const { errors, value } = await graph.build()
  assert.deepEqual({ errors, value }, { errors: [], value: 'b' })
})

test('an engine that is told what changed looks at nothing else', async (t) => {
  const graph = new TestGraph({ 'in/a': 'a', 'in/b': 'b' }, shouting)
  const engine = graph.engine()
  t.after(() => engine.close())
  await buildWith(engine)
  graph.write('in/c', 'c')
  const stat = t.mock.method(fs, 'statSync')
  assert.deepEqual((await buildWith(engine, { changed: ['in/c'] })).written, ['c'])
  assert.ok(stat.mock.calls.every((call) => !call.arguments[0].endsWith('in/a')))
})

test('an engine in memory notices a build by another', async (t) => {
  const graph = new TestGraph({ 'in/a': 'a' }, shouting)
  const engine = graph.engine()
  t.after(() => engine.close())
  await buildWith(engine)
  graph.write('in/a', 'other')
  await graph.build()
  graph.write('in/a', 'a')
  await buildWith(engine, { changed: ['in/a'] })
  assert.equal(graph.read('out/a'), 'A')
})

test("a fallback whose value is not JSON gives none, and the rule's own error is reported", async () => {
  const failing = () => {
    throw new Error('no')
  }
  const graph = new TestGraph({}, { all: { run: failing, fallback: () => 1n } })
  assert.deepEqual((await graph.build()).errors, [{ message: 'no' }])
})
