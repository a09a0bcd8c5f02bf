import assert from 'node:assert/strict'
import { test } from 'node:test'
import { generate, pathOf } from '../../bench/generate.ts'
import { loadDriver } from '../../cache/driver.ts'
import { TestSite } from '../support/site.ts'

const POST = `content/${pathOf(3)}`
const BALLAST = `export default { name: 'ballast', build: (ctx) => ctx.emit('big.bin', new Uint8Array(35e6)) }`

function query(site: TestSite, sql: string) {
  const db = new (loadDriver())(site.path('.sitegraph/cache.db'))
  const statement = db.prepare(sql)
  const result = statement.reader ? statement.pluck().get() : statement.run()
  db.close()
  return result
}

const packedPages = (site: TestSite) =>
  query(site, "SELECT count(*) FROM claims WHERE size > 2 * length(bytes) AND path LIKE '%.html'")

async function largeSite() {
  const site = new TestSite({
    'sitegraph.yaml': 'url: https://example.org/',
    'rules/ballast.ts': BALLAST,
    'content/index.md': 'Home',
  })
  await site.build()
  generate(site.root, 20)
  assert.deepEqual((await site.build()).errors, [])
  return site
}

test('a small cache is not packed', async () => {
  const site = new TestSite({})
  generate(site.root, 20)
  await site.build()
  assert.equal(query(site, 'SELECT count(*) FROM dictionaries'), 0)
})

test('a large cache packs its records, and gives the same builds', async () => {
  const site = await largeSite()
  assert.ok(packedPages(site) >= 20)
  for (const column of ['reads', 'value'])
    assert.ok(query(site, `SELECT count(*) FROM nodes WHERE typeof(${column}) = 'blob'`) >= 20)

  site.remove('public')
  assert.deepEqual((await site.rebuild()).ran, {})
  site.write(POST, `${site.read(POST)}\nThe end.\n`)
  assert.equal((await site.rebuild()).ran.page, 1)
  site.write('templates/page.hbs', '{{#> base}}{{page.content}}{{/base}}')
  assert.equal((await site.rebuild()).ran.markdown, undefined)
  assert.deepEqual((await site.rebuild({ clean: true })).errors, [])
})

const DAMAGES = {
  'record is cut short':
    'UPDATE claims SET bytes = substr(bytes, 1, 50) WHERE size > length(bytes)',
  'record is empty': "UPDATE claims SET bytes = x'' WHERE size > length(bytes)",
  'dictionary is gone': 'DELETE FROM dictionaries',
  'dictionary is wrong': 'UPDATE dictionaries SET bytes = zeroblob(length(bytes))',
}

for (const [name, sql] of Object.entries(DAMAGES)) {
  test(`a cache whose packed ${name} gets one line, then a full build`, async () => {
    const site = await largeSite()
    query(site, sql)
    site.remove('public')
    const { status, stdout, stderr } = site.run(['build'])
    assert.equal(status, 0)
    assert.match(stdout + stderr, /The cache cannot be used/)
    assert.deepEqual((await site.rebuild()).written, [])
  })
}
