import assert from 'node:assert/strict'
import fs from 'node:fs'
import { test } from 'node:test'
import { generate, pathOf } from '../../bench/generate.ts'
import { loadDriver } from '../../cache/driver.ts'
import { TestSite } from '../support/site.ts'

const POST = `content/${pathOf(3)}`
/** It stores more than a build leaves unpacked, so the cache counts as large from then on. */
const BALLAST = `export default { name: 'ballast', build: (ctx) => ctx.emit('big.txt', ' '.repeat(35e6)) }`

function query(site: TestSite, sql: string) {
  const db = new (loadDriver())(site.path('.sitegraph/cache.db'))
  const statement = db.prepare(sql)
  const result = statement.reader ? statement.pluck().get() : statement.run()
  db.close()
  return result
}

const packed = (site: TestSite, table: string, column: string) =>
  query(
    site,
    `SELECT count(*) FROM ${table} WHERE typeof(${column}) = 'text' AND ${column} GLOB '@*'`,
  )

async function largeSite() {
  const site = new TestSite({
    'sitegraph.yaml': 'url: https://example.org/',
    'rules/ballast.ts': BALLAST,
    'content/index.md': 'Home',
  })
  await site.build()
  generate(site.root, 300)
  assert.deepEqual((await site.build()).errors, [])
  return site
}

test('a small cache is not packed', async () => {
  const site = new TestSite({})
  generate(site.root, 300)
  await site.build()
  assert.equal(query(site, 'SELECT count(*) FROM blocks'), 0)
})

test('a large cache packs its records, and gives the same builds', async () => {
  const site = await largeSite()
  assert.ok(packed(site, 'claims', 'bytes') >= 200)
  for (const column of ['reads', 'value']) assert.ok(packed(site, 'nodes', column) >= 200)
  const pages = 'SELECT sum(size) / sum(length(bytes)) FROM blocks WHERE size < 1e6'
  assert.ok(query(site, pages) >= 3)

  site.remove('public')
  assert.deepEqual((await site.rebuild()).ran, {})
  const blocks = query(site, 'SELECT max(id) FROM blocks')
  site.write(POST, `${site.read(POST)}\nThe end.\n`)
  assert.equal((await site.rebuild()).ran.page, 1)
  assert.equal(query(site, 'SELECT max(id) FROM blocks'), blocks, 'a small edit packs nothing')
  site.write('templates/page.hbs', '{{#> base}}{{page.content}}{{/base}}')
  assert.equal((await site.rebuild()).ran.markdown, undefined)
  assert.deepEqual((await site.rebuild({ clean: true })).errors, [])
})

test('blocks that are no longer in use go, so the cache does not grow with each template edit', async () => {
  const site = await largeSite()
  const sizes = []
  for (let edit = 0; edit < 12; edit++) {
    site.write('templates/page.hbs', `{{#> base}}${edit}{{page.content}}{{/base}}`)
    await site.build()
    sizes.push(fs.statSync(site.path('.sitegraph/cache.db')).size)
  }
  assert.ok(sizes[11] < sizes[0] * 1.5, String(sizes))
  site.remove('public')
  assert.deepEqual((await site.rebuild()).ran, {})
})

const DAMAGES = {
  'is cut short': 'UPDATE blocks SET bytes = substr(bytes, 1, 50)',
  'is empty': "UPDATE blocks SET bytes = x''",
  'is gone': 'DELETE FROM blocks',
  'is another': 'UPDATE blocks SET bytes = (SELECT bytes FROM blocks ORDER BY id DESC LIMIT 1)',
}

for (const [name, sql] of Object.entries(DAMAGES)) {
  test(`a cache whose block ${name} gets one line, then a full build`, async () => {
    const site = await largeSite()
    query(site, sql)
    site.remove('public')
    const { status, stdout, stderr } = site.run(['build'])
    assert.equal(status, 0)
    assert.match(stdout + stderr, /The cache cannot be used/)
    assert.deepEqual((await site.rebuild()).written, [])
  })
}
