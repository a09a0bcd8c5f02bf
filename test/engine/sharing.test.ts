import assert from 'node:assert/strict'
import { createHook } from 'node:async_hooks'
import { test } from 'node:test'
import fc from 'fast-check'
import { loadDriver } from '../../cache/driver.ts'
import { Inspector } from '../../engine/index.ts'
import { plainCopy } from '../../engine/plain.ts'
import { propertyOptions } from '../support/property.ts'
import { builtGraph, type TestGraph, text } from './graph.ts'

const COMMON = ['a', 'b', 'c', 'd', 'e', 'f']
const namesOf = (count: number) => Array.from({ length: count }, (_, at) => `p${at}`)
const settings = (changes = {}) =>
  JSON.stringify({ ...Object.fromEntries(COMMON.map((key) => [key, key])), odd: '', ...changes })

/** Each page reads six settings and its own file. A page that says "odd" reads a seventh. */
const RULES = {
  settings: (ctx) => JSON.parse(text(ctx, 'settings')),
  part: (ctx, key) => ctx.field('settings', '', key),
  page(ctx, name) {
    const before = COMMON.slice(0, 3).map((key) => ctx.get('part', key))
    const own = text(ctx, `in/${name}`)
    const after = COMMON.slice(3).map((key) => ctx.field('settings', '', key))
    ctx.emit(name, [before, own, after, own === 'odd' ? ctx.get('part', 'odd') : ''].join())
  },
  all: (ctx) => Object.keys(ctx.list('in')).map((name) => ctx.need('page', name)).length,
}

function pages(count: number, rules = RULES) {
  const files = namesOf(count).map((name, at) => [`in/${name}`, at % 2 ? 'odd' : 'even'])
  return builtGraph({ ...Object.fromEntries(files), settings: settings() }, rules)
}

function query(graph: TestGraph, sql: string) {
  const db = new (loadDriver())(graph.path('cache/cache.db'))
  const result = db.prepare(sql).pluck().get()
  db.close()
  return result
}

const pagesIn = (ran: string[]) => ran.filter((key) => key.startsWith('page:')).length

test('one more page adds three edges, however much it reads that all others read', async () => {
  const [few, many] = [await pages(100), await pages(200)]
  const edges = (graph) => query(graph, 'SELECT count(*) FROM edges')
  assert.equal(edges(many) - edges(few), 300)
})

test('shared reads come back whole and in order', async () => {
  const inspector = Inspector.open((await pages(100)).path('cache'))
  assert.deepEqual(inspector.inputs('page:p99'), [
    ...['@code:page', 'part:a', 'part:b', 'part:c', '@file:in/p99'].map((key) => ({
      key,
      fields: [],
    })),
    { key: 'settings:', fields: [['d'], ['e'], ['f']] },
    { key: 'part:odd', fields: [] },
  ])
  assert.equal(inspector.dependents('part:odd').direct.length, 50)
  inspector.close()
})

test('a change to a shared read reruns just those that made it, and old lists go', async () => {
  const graph = await pages(200)
  const lists = query(graph, 'SELECT count(*) FROM nodes WHERE id < 0')
  assert.ok(lists > 0)
  for (const [changes, expected] of [
    [{ unread: 1 }, 0],
    [{ odd: '1' }, 100],
    [{ odd: '1', e: '2' }, 200],
    [{ odd: '1', e: '2', a: '3' }, 200],
  ] as const) {
    graph.write('settings', settings(changes))
    assert.equal(pagesIn((await graph.build()).ran), expected)
  }
  assert.equal(graph.read('out/p99'), '3,b,c,odd,d,2,f,1')
  assert.ok(query(graph, 'SELECT count(*) FROM nodes WHERE id < 0') <= lists + 1)
})

test('shared reads still reach their readers after a crash', async () => {
  const graph = await pages(100)
  const db = new (loadDriver())(graph.path('cache/cache.db'))
  db.exec("UPDATE state SET json = json_set(json, '$.unfinished', json('true'))")
  db.close()
  assert.deepEqual((await graph.build()).ran, [])
  graph.write('settings', settings({ a: 'new' }))
  assert.equal(pagesIn((await graph.build()).ran), 100)
})

test('a rule that never waits makes no promise', async () => {
  const promisesFor = async (count: number) => {
    let made = 0
    const hook = createHook({
      init(_, type) {
        if (type === 'PROMISE') made++
      },
    }).enable()
    await pages(count)
    hook.disable()
    return made
  }
  const [few, many] = [await promisesFor(20), await promisesFor(220)]
  assert.ok(many < few + 20, `${many} against ${few}`)
})

test('pages that would all be stopped by one slow node are not all started', async () => {
  let attempts = 0
  const slow = async () => await new Promise((done) => setImmediate(done, 1))
  const page = (ctx, name) => {
    attempts++
    ctx.emit(name, String(ctx.get('slow')))
  }
  await pages(100, { ...RULES, slow, page })
  assert.equal(attempts, 103)
})

test('a value is copied as JSON would give it back, or not at all', () => {
  const odd = {
    withDate: true,
    withMap: true,
    withBoxedValues: true,
    withNullPrototype: true,
    withSparseArray: true,
    withTypedArray: true,
  }
  let copied = 0
  const property = fc.property(fc.oneof(fc.anything(odd), fc.jsonValue()), (value) => {
    const copy = plainCopy(value)
    if (copy === undefined) return
    copied++
    assert.deepEqual(copy, JSON.parse(JSON.stringify(value)))
  })
  fc.assert(property, propertyOptions(500))
  assert.ok(copied > 0)
  assert.equal(plainCopy({ a: new Date(0) }), undefined)
})
