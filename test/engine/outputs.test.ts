import assert from 'node:assert/strict'
import fs from 'node:fs'
import { test } from 'node:test'
import { Folder } from '../support/folder.ts'
import { builtGraph, shouting, TestGraph, text } from './graph.ts'

const messages = (diagnostics) => diagnostics.map(({ message }) => message)

test('a rule that gives the same bytes writes nothing', async () => {
  const graph = await builtGraph({ 'in/a': 'word' }, shouting)
  graph.write('in/a', 'Word')
  const { ran, written, unchanged } = await graph.build()
  assert.deepEqual({ ran, written, unchanged }, { ran: ['shout:a'], written: [], unchanged: 1 })
})

test('an output that was deleted or edited is restored, and no rule runs', async () => {
  const graph = await builtGraph({ 'in/a': 'one', 'in/b': 'two' }, shouting)
  graph.remove('out/a')
  graph.write('out/b', 'OWT')
  const { ran, written } = await graph.build()
  assert.deepEqual({ ran, written }, { ran: [], written: ['a', 'b'] })
  assert.deepEqual(graph.snapshot('out'), { a: 'ONE', b: 'TWO' })
})

test("an output that nothing emits goes, with its empty folders but not others' files", async () => {
  const graph = await builtGraph({ 'in/x+y+a': 'a', 'in/z+b': 'b' }, shouting)
  graph.write('out/z/mine', 'mine')
  graph.remove('in')
  assert.deepEqual((await graph.build()).removed, ['x/y/a', 'z/b'])
  assert.deepEqual(graph.snapshot('out'), { 'z/mine': 'mine' })
})

test('a file can take the place of a folder, and the reverse', async () => {
  const graph = await builtGraph({ 'in/a+b': 'inner' }, shouting)
  graph.rename('in/a+b', 'in/a')
  await graph.build()
  assert.deepEqual(graph.snapshot('out'), { a: 'INNER' })
  graph.rename('in/a', 'in/a+b')
  await graph.build()
  assert.deepEqual(graph.snapshot('out'), { 'a/b': 'INNER' })
})

test('two rules that emit one path are an error until one of them goes', async () => {
  const graph = new TestGraph(
    { 'in/a': 'a', 'in/b': 'b' },
    {
      ...shouting,
      shout(ctx, name) {
        ctx.origin = `in/${name}`
        ctx.emit('same', name)
      },
    },
  )
  for (let build = 0; build < 2; build++) {
    assert.deepEqual(messages((await graph.build()).errors), ['same is made by both in/a and in/b'])
  }
  graph.remove('in/a')
  assert.deepEqual((await graph.build()).errors, [])
  assert.equal(graph.read('out/same'), 'b')
})

test('a path that is wanted as a file and as a folder is an error', async () => {
  const graph = new TestGraph({ 'in/a': 'a', 'in/a+b': 'b' }, shouting)
  assert.deepEqual(messages((await graph.build()).errors), [
    'a is a file for in/a but a folder for in/a+b',
  ])
})

test('a node that fails keeps its last good output, and the rest is built', async () => {
  const graph = await builtGraph({ 'in/a': 'good', 'in/b': 'b' }, shouting)
  graph.write('in/a', 'boom')
  graph.write('in/b', 'new')
  for (let build = 0; build < 2; build++) {
    assert.deepEqual((await graph.build()).errors, [{ file: 'in/a', message: 'it went boom' }])
    assert.deepEqual(graph.snapshot('out'), { a: 'GOOD', b: 'NEW' })
  }
  graph.remove('in/a')
  assert.deepEqual((await graph.build()).removed, ['a'])
})

test('a node that fails keeps what it used to ask for, and mending it runs none of that', async () => {
  const graph = await builtGraph(
    { 'in/a': 'hm', 'in/b': 'b', list: '["a","b"]' },
    {
      shout: shouting.shout,
      group: (ctx) => JSON.parse(text(ctx, 'list')).map((name) => ctx.need('shout', name)),
      all: (ctx) => ctx.need('group') ?? true,
    },
  )
  graph.write('list', '[')
  const broken = await graph.build()
  assert.deepEqual([broken.errors.length, broken.warnings, broken.removed], [1, [], []])
  graph.write('list', '["a"]')
  const { ran, removed, warnings } = await graph.build()
  assert.deepEqual({ ran, removed }, { ran: ['group:'], removed: ['b'] })
  assert.deepEqual(messages(warnings), ['that is vague'])
})

test('a fallback gives readers the last good value, while the error is shown and the output stays', async () => {
  const rules = {
    all: (ctx) => ctx.emit('sum', ctx.all('shout', ['a', 'b']).join()) ?? true,
    shout: {
      run: (ctx, name) => shouting.shout(ctx, name) ?? text(ctx, `in/${name}`),
      fallback: (ctx, name) => ctx.stored('shout', name),
    },
  }
  const graph = await builtGraph({ 'in/a': 'good', 'in/b': 'b' }, rules)
  graph.write('in/a', 'boom')
  graph.write('in/b', 'new')
  assert.deepEqual(messages((await graph.build()).errors), ['it went boom'])
  assert.deepEqual(graph.snapshot('out'), { a: 'GOOD', b: 'NEW', sum: 'good,new' })
  await graph.build({}, { code: () => 'other code, which may want another shape of value' })
  assert.deepEqual(graph.snapshot('out'), { a: 'GOOD', b: 'NEW', sum: ',new' })
})

test('a warning is shown by every build until it is fixed', async () => {
  const graph = await builtGraph({ 'in/a': 'hm' }, shouting)
  assert.deepEqual((await graph.build()).warnings, [{ file: 'in/a', message: 'that is vague' }])
  graph.write('in/a', 'clear')
  assert.deepEqual((await graph.build()).warnings, [])
})

test('no path leads out of the output folder', async () => {
  for (const path of ['../x', '/x', 'a/../../x', 'a//b', '', 'a\\..\\x', 'C:/x', 'a/']) {
    const graph = new TestGraph({}, { all: (ctx) => ctx.emit(path, 'x') })
    assert.match((await graph.build()).errors[0].message, /not a path inside the output folder/)
  }
})

test('nothing is written or removed through a link', async () => {
  const outside = new Folder({ a: 'theirs', b: 'theirs', c: 'theirs' })
  const graph = await builtGraph({ 'in/x+a': 'a', 'in/x+b': 'b', 'in/c': 'c' }, shouting)
  graph.remove('out/x')
  graph.link('out/x', outside.root)
  graph.remove('out/c')
  graph.link('out/c', outside.path('c'))
  graph.remove('in/x+b')
  const { errors, written } = await graph.build()
  assert.deepEqual(messages(errors), ['cannot be written, because x is a link'])
  assert.deepEqual(written, ['c'])
  assert.deepEqual((await graph.build({ clean: true })).errors, [])
  assert.deepEqual(outside.snapshot(''), { a: 'theirs', b: 'theirs', c: 'theirs' })
})

test('a clean build empties a folder that is ours, except for dot-files and kept ones', async () => {
  const graph = await builtGraph({ 'in/a': 'a' }, shouting)
  for (const file of ['.git/HEAD', 'CNAME', 'old/page', 'old/.hidden'])
    graph.write(`out/${file}`, '')
  const output = () => ({ folder: 'out', isKept: (file) => file === 'CNAME' })
  const { ran, removed } = await graph.build({ clean: true, output })
  assert.deepEqual(ran, ['all:', 'shout:a'])
  assert.deepEqual(removed, ['old/.hidden', 'old/page'])
  assert.deepEqual(Object.keys(graph.snapshot('out')), ['.git/HEAD', 'CNAME', 'a'])
})

test("in somebody else's folder, only our own files are ever replaced or removed", async () => {
  const graph = await builtGraph({ 'in/a': 'a', 'in/b': 'b', 'out/b': 'theirs' }, shouting)
  graph.remove('in/a')
  const { errors, removed } = await graph.build({ clean: true })
  assert.deepEqual(messages(errors), [
    'in/b would replace this file, which sitegraph did not write',
  ])
  assert.deepEqual(removed, ['a'])
  assert.deepEqual(graph.snapshot('out'), { b: 'theirs' })
})

test('one cache keeps two output folders right', async () => {
  const graph = await builtGraph({ 'in/a': 'a', 'in/b': 'b' }, shouting)
  graph.remove('in/b')
  graph.write('in/a', 'new')
  await graph.build({ output: () => ({ folder: 'other' }) })
  await graph.build()
  assert.deepEqual(graph.snapshot('out'), { a: 'NEW' })
  assert.deepEqual(graph.snapshot('other'), { a: 'NEW' })
})

test('a copy is restored from its source, and not stored', async () => {
  const big = 'abcdefgh'.repeat(400_000)
  const graph = await builtGraph({ big }, { all: (ctx) => ctx.copy('big', 'big') ?? true })
  graph.remove('out')
  assert.deepEqual((await graph.build()).ran, [])
  assert.equal(graph.read('out/big'), big)
  assert.ok(fs.statSync(graph.path('cache/cache.db')).size < big.length / 10)
})

test('a dry run reports a build and changes nothing', async () => {
  const graph = await builtGraph({ 'in/a': 'a', 'in/b': 'b' }, shouting)
  graph.write('in/a', 'new')
  graph.rename('in/b', 'in/c')
  const { runs: _, ...dry } = await graph.build({ dryRun: true })
  assert.deepEqual(graph.snapshot('out'), { a: 'A', b: 'B' })
  const { runs: __, ...real } = await graph.build()
  assert.deepEqual(dry, real)
  assert.deepEqual([real.written, real.removed], [['a', 'c'], ['b']])
})

test('a full disk leaves the old file whole, and the next build finishes the job', async (t) => {
  const graph = await builtGraph({ 'in/a': 'old' }, shouting)
  graph.write('in/a', 'new')
  const write = fs.writeFileSync
  const full = t.mock.method(fs, 'writeFileSync', (file, bytes) => {
    write(file, bytes.subarray(0, 1))
    throw Object.assign(new Error('ENOSPC: no space left on device, write'), { syscall: 'write' })
  })
  const { errors } = await graph.build()
  full.mock.restore()
  assert.deepEqual(messages(errors), ['cannot be written: no space left on device'])
  assert.deepEqual(graph.snapshot('out'), { a: 'OLD' })
  const { ran, written } = await graph.build()
  assert.deepEqual({ ran, written }, { ran: [], written: ['a'] })
})

test('an unreadable file is an error for that file, until it can be read', async (t) => {
  const graph = await builtGraph({ 'in/a': 'old', 'in/b': 'b' }, shouting)
  graph.write('in/a', 'new')
  const read = fs.readFileSync
  const denied = t.mock.method(fs, 'readFileSync', (file, ...rest) => {
    if (!String(file).endsWith('in/a')) return read(file, ...rest)
    throw new Error(`EACCES: permission denied, open '${file}'`)
  })
  const [error, ...others] = (await graph.build()).errors
  denied.mock.restore()
  assert.deepEqual([error.file, error.message], ['in/a', 'cannot be read: permission denied'])
  assert.deepEqual([others, graph.read('out/a')], [[], 'OLD'])
  assert.deepEqual((await graph.build()).written, ['a'])
})
