import assert from 'node:assert/strict'
import { test } from 'node:test'
import { builtSite, said } from '../../support/site.ts'
import { plainSite } from './example.ts'

// The parts of the rule API that the extras rely on, as a site's own rule uses them.

const withRule = (rule: string, files = {}, settings = '') =>
  builtSite({
    ...plainSite('[]', settings),
    'content/index.md': '# Home',
    'rules/r.ts': `export default { name: 'r', ${rule} }`,
    ...files,
  })

test('each item is built, rebuilt and removed by itself', async () => {
  const site = await withRule(
    "each: (ctx) => ctx.readData('list.json'), build(item, ctx) { ctx.page({ path: item.key + '.html', body: item.text }) }",
    { 'list.json': '[{ "key": "a", "text": "1" }, { "key": "b", "text": "2" }]' },
  )
  site.edit('list.json', '2', '3')
  const { ran, written } = await site.rebuild()
  assert.deepEqual([ran, written], [{ r: 1, page: 1 }, ['b.html']])
  site.edit('list.json', '"a"', '"c"')
  assert.deepEqual((await site.rebuild()).removed, ['a.html'])
})

test('an item may read the pages, and a broken one spares the rest', async () => {
  const site = await withRule(
    `each: () => ['a', 'b'], build(key, ctx) {
    ctx.emit(key + '.txt', ctx.read(key + '.in') + ctx.pages().length)
  }`,
    { 'a.in': 'a', 'b.in': 'b' },
  )
  site.remove('a.in')
  site.write('content/x.md', '# X')
  assert.deepEqual(said((await site.rebuild()).errors), ['rules/r.ts:2: there is no file "a.in"'])
  assert.deepEqual([site.output('a.txt'), site.output('b.txt')], ['a1', 'b2'])
})

test('while each is broken, the outputs of its items stay', async () => {
  const site = await withRule(
    "each: (ctx) => ctx.readData('l.yml'), build(key, ctx) { ctx.emit(key, '') }",
    { 'l.yml': '[a]' },
  )
  for (const [list, fault] of [
    ['[a, a]', 'each gave the key "a" twice'],
    ['[1]', 'each gave an item with no key'],
    ['a', 'each gave "a", not a list'],
  ]) {
    site.write('l.yml', list)
    const { errors, removed } = await site.rebuild()
    assert.deepEqual([said(errors), removed], [[`rules/r.ts: ${fault}`], []])
  }
})

test('a page that has no file needs a path', async () => {
  const site = await withRule('build() {}')
  site.edit(
    'rules/r.ts',
    'build() {}',
    "each: () => ['a'], build(title, ctx) { ctx.page({ title }) }",
  )
  assert.deepEqual(said((await site.rebuild()).errors), ['rules/r.ts:1: its page has no path'])
})

test('a match may be worked out, and with no build it only holds files back', async () => {
  const site = await withRule("match: (ctx) => ctx.readData('held.yml')", {
    'held.yml': '[]',
    'content/a.txt': '',
  })
  site.write('held.yml', '[content/*.txt]')
  const { removed, ran } = await site.rebuild()
  assert.deepEqual([removed, ran], [['a.txt'], {}])
})

test('locate goes from a URL to its page or file, and nav is the menu', async () => {
  const urls = [
    '/base/g/a%20b.html#x',
    '/g/',
    '/base/g/c.txt',
    '/base/g/_d/e.txt',
    '/base/f.txt',
    '/base/assets/h.txt',
    '/base/none',
    'https://a.org/',
  ]
  const site = await withRule(
    `build(ctx) {
      const found = ${JSON.stringify(urls)}.map((url) => ctx.locate(url)).map((one) => one && (one.page?.title ?? '') + '|' + (one.file ?? ''))
      ctx.emit('out.json', JSON.stringify([found, ctx.nav[0].children[0].title]))
    }`,
    {
      'content/1-g/a b.md': '# A',
      'content/1-g/c.txt': '',
      'content/1-g/_d/e.txt': '',
      'static/f.txt': '',
      'assets/h.txt': '',
    },
    'url: /base/',
  )
  assert.deepEqual(JSON.parse(site.output('out.json')), [
    [
      'A|content/1-g/a b.md',
      'G|',
      '|content/1-g/c.txt',
      '|content/1-g/_d/e.txt',
      '|static/f.txt',
      '|assets/h.txt',
      null,
      null,
    ],
    'A',
  ])
})
