import assert from 'node:assert/strict'
import { test } from 'node:test'
import fc from 'fast-check'
import { propertyOptions } from '../support/property.ts'
import { buildWith, TestGraph, text } from './graph.ts'

// A spreadsheet. Each cell is a file with a formula over the cells that rank below it, and the
// ranking changes too, so edges turn round. Low ranks are read often enough to become gates.
const CELLS = 60

const target = fc.oneof(fc.nat(2), fc.nat(CELLS - 1))
const formula = fc.record({
  constant: fc.nat(3),
  condition: target,
  ifEven: fc.array(target, { maxLength: 3 }),
  ifOdd: fc.array(target, { maxLength: 3 }),
  style: fc.constantFrom('get', 'field', 'all', 'load', 'get', 'field', 'all', 'load', 'fail'),
})
const step = fc.record({
  edits: fc.array(fc.tuple(target, formula), { maxLength: 3 }),
  shown: fc.option(fc.uniqueArray(fc.nat(CELLS - 1), { minLength: 30, maxLength: 50 }), {
    freq: 2,
  }),
  // Before the whole build, or in its place: some outputs alone, or a build that is stopped.
  pieces: fc.array(fc.oneof(fc.uniqueArray(target, { minLength: 1, maxLength: 3 }), fc.nat(40)), {
    maxLength: 2,
  }),
  isLeftUnfinished: fc.nat(3).map((number) => number === 0),
  swap: fc.option(fc.tuple(target, target), { freq: 2 }),
})

let onRun = () => {}

function stopAfter(runs: number) {
  const stop = new AbortController()
  let left = runs
  onRun = () => left-- === 0 && queueMicrotask(() => stop.abort())
  return stop.signal
}

function partFor(cells: number[]) {
  return {
    run: (ctx) => cells.map((name) => ctx.need('show', String(name))),
    choose: (claims) => claims.map(({ path }) => path),
  }
}

const rules = {
  rank: (ctx) => JSON.parse(text(ctx, 'ranking')),
  cell(ctx, name) {
    onRun()
    const { constant, condition, ifEven, ifOdd, style } = JSON.parse(text(ctx, `cells/${name}`))
    const rank = (cell) => ctx.field('rank', '', [String(cell)])
    const below = (cells) => cells.filter((cell) => rank(cell) < rank(name)).map(String)
    const [test] = ctx.all('cell', below([condition]))
    const inputs = below(test?.sum % 2 ? ifOdd : ifEven)
    const finish = (sums) => ({ sum: sums.reduce((a, b) => a + b, constant) % 5, constant })
    if (style === 'fail') throw new Error(`${name} fails`)
    if (style === 'all') return finish(ctx.all('cell', inputs).map((cell) => cell?.sum ?? 0))
    if (style === 'field') return finish(inputs.map((cell) => ctx.field('cell', cell, 'sum')))
    if (style === 'get') return finish(inputs.map((cell) => ctx.get('cell', cell).sum))
    return (async () => {
      const sums = []
      for (const cell of inputs) sums.push((await ctx.load('cell', cell)).sum)
      return finish(sums)
    })()
  },
  show: (ctx, name) => ctx.emit(name, String(ctx.all('cell', [name])[0]?.sum)),
  all: (ctx) => JSON.parse(text(ctx, 'shown')).map((name) => ctx.need('show', String(name))),
}

/** The same spreadsheet with no engine. */
function model(formulas, ranking, shown) {
  const sums = new Map()
  const errors = new Set()
  const compute = (name) => {
    const { constant, condition, ifEven, ifOdd, style } = formulas[name]
    const below = (cells) => cells.filter((cell) => ranking[cell] < ranking[name])
    const inputs = below(below([condition]).map(sumOf)[0] % 2 ? ifOdd : ifEven)
    if (style === 'fail') return void errors.add(`${name} fails`)
    let sum = constant
    for (const input of inputs) {
      if (sumOf(input) === undefined && style !== 'all') return undefined
      sum += sumOf(input) ?? 0
    }
    return sum % 5
  }
  const sumOf = (name) => {
    if (!sums.has(name)) sums.set(name, compute(name))
    return sums.get(name)
  }
  const files = Object.fromEntries(shown.map((name) => [name, String(sumOf(name))]))
  return { files, errors: [...errors].sort() }
}

test('random graphs agree with a model after every edit', async () => {
  const property = fc.asyncProperty(
    fc.array(formula, { minLength: CELLS, maxLength: CELLS }),
    fc.array(step, { minLength: 8, maxLength: 8 }),
    fc.boolean(),
    async (initial, steps, staysInMemory) => {
      const graph = new TestGraph({}, rules)
      const engine = graph.engine()
      const formulas = [...initial]
      const ranking = formulas.map((_, name) => name)
      let shown = [...ranking]
      for (const [name, each] of formulas.entries())
        graph.write(`cells/${name}`, JSON.stringify(each))

      for (const { edits, swap, shown: newShown, pieces, isLeftUnfinished } of steps) {
        for (const [name, each] of edits) {
          formulas[name] = each
          graph.write(`cells/${name}`, JSON.stringify(each))
        }
        if (swap) [ranking[swap[0]], ranking[swap[1]]] = [ranking[swap[1]], ranking[swap[0]]]
        shown = newShown ?? shown
        graph.write('ranking', JSON.stringify(ranking))
        graph.write('shown', JSON.stringify(shown))

        const changed = ['ranking', 'shown', ...edits.map(([name]) => `cells/${name}`)]
        const build = (request = {}) =>
          staysInMemory ? buildWith(engine, { changed, ...request }) : graph.build(request)
        const ranInPieces = []
        for (const piece of pieces) {
          const before = graph.snapshot('out')
          if (typeof piece === 'number') await build({ signal: stopAfter(piece) })
          else {
            ranInPieces.push(...(await build({ part: partFor(piece) })).ran)
            const { files } = model(formulas, ranking, piece)
            assert.deepEqual(graph.snapshot('out'), { ...before, ...files })
          }
        }
        if (pieces.length > 0 && isLeftUnfinished) continue

        const { errors, ran } = await build()
        ran.push(...ranInPieces)
        const files = graph.snapshot('out')
        const found = { files, errors: errors.map(({ message }) => message) }
        assert.deepEqual(found, model(formulas, ranking, shown))
        assert.equal(new Set(ran).size, ran.length, 'a node ran twice')
        if (!staysInMemory) assert.deepEqual((await graph.build()).ran, [])
      }
      engine.close()
      graph.remove('')
    },
  )
  await fc.assert(property, { ...propertyOptions(15), endOnFailure: true })
})
