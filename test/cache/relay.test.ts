import assert from 'node:assert/strict'
import { spawnSync } from 'node:child_process'
import { test } from 'node:test'
import { generate, pathOf } from '../../bench/generate.ts'
import { loadDriver } from '../../cache/driver.ts'
import { PACKAGE_ROOT } from '../../rules/package.ts'
import { COMMAND, TestSite } from '../support/site.ts'

const PAGES = 1500
const POST = `content/${pathOf(3)}`
const COUNTING = { NODE_OPTIONS: `--require "${PACKAGE_ROOT}test/support/count-work.cjs"` }

function largeSite(files = {}) {
  const site = new TestSite({ 'sitegraph.yaml': 'url: https://example.org/', ...files })
  generate(site.root, PAGES)
  return site
}

function rowsOf(site: TestSite) {
  const db = new (loadDriver())(site.path('.sitegraph/cache.db'))
  const rows = [
    "SELECT key, print, height, flags FROM nodes WHERE key NOT LIKE '@%' ORDER BY key",
    'SELECT path, hash FROM claims ORDER BY path',
    'SELECT key FROM stamps ORDER BY key',
    'SELECT count(*) FROM edges',
  ].map((sql) => db.prepare(sql).all())
  db.close()
  return rows
}

const reference = largeSite()
reference.run(['build', '--jobs', '1'])

test('a large first build leaves its rows to a writer, which stores the same', () => {
  const site = largeSite()
  const { stdout } = site.run(['build', '--jobs', '2', '--json'], COUNTING)
  const { nodesStored } = JSON.parse(stdout.trim().split('\n').at(-1))
  const [nodes] = rowsOf(site)
  assert.ok(nodesStored < nodes.length, `${nodesStored} of ${nodes.length} on the main thread`)
  assert.deepEqual(rowsOf(site), rowsOf(reference))
  assert.deepEqual(site.snapshot('public'), reference.snapshot('public'))

  site.write(POST, `${site.read(POST)}\nThe end.\n`)
  const { ran } = JSON.parse(site.run(['build', '--json']).stdout)
  assert.deepEqual([ran.markdown, ran.page], [1, 1])
})

test('what the writer committed survives a kill, and the next build is right', () => {
  const rule = `export default { name: 'kill', async build(ctx) {
    ctx.pages().map((page) => page.content)
    await new Promise((done) => setTimeout(done, 1100))
    await ctx.markdown('A step that ends after the wait.')
    await new Promise((done) => setTimeout(done, 2000))
    if (ctx.env('KILL')) process.kill(process.pid, 'SIGKILL')
  } }`
  const site = largeSite({ 'rules/x.js': rule })
  assert.equal(site.run(['build', '--jobs', '2'], { KILL: '1' }).status, null)
  const { ran } = JSON.parse(site.run(['build', '--json']).stdout)
  assert.deepEqual([ran.markdown, ran.kill], [undefined, 1])
  assert.deepEqual(site.snapshot('public'), reference.snapshot('public'))
})

test('a disk that fills up under the writer is an error, and the next build is right', () => {
  const site = largeSite()
  const limited = 'ulimit -f 40000; exec "$0" "$1" build --jobs 2'
  const { status, stderr } = spawnSync('sh', ['-c', limited, process.execPath, COMMAND], {
    cwd: site.root,
    encoding: 'utf8',
  })
  assert.equal(status, 1)
  assert.match(stderr, /^error .*the cache cannot be written/)
  assert.doesNotMatch(stderr, /^ +at /m)
  assert.equal(site.run(['build']).status, 0)
  assert.deepEqual(site.snapshot('public'), reference.snapshot('public'))
})
