import assert from 'node:assert/strict'
import { spawnSync } from 'node:child_process'
import fs from 'node:fs'
import { test } from 'node:test'
import { generate, pathOf } from '../../bench/generate.ts'
import { loadDriver } from '../../cache/driver.ts'
import { failWrites, flicker } from '../support/mishaps.ts'
import { remote } from '../support/remote.ts'
import { BARE, builtSite, COMMAND, said, TestSite } from '../support/site.ts'
import { picture } from './images/fixtures.ts'

const SITE = { ...BARE, 'content/a.md': 'A', 'content/b.md': 'B', 'content/c.md': 'C' }

/** Builds, and checks that the cache was kept and that the output is a clean build's. */
async function recovers(site: TestSite) {
  const notices = []
  const report = await site.rebuild({ onNotice: (notice) => notices.push(notice) })
  assert.deepEqual([notices, report.errors], [[], []])
  return report
}

test('after a clean build has filled the disk, the next build finishes the job', async () => {
  const site = new TestSite({ 'sitegraph.yaml': 'url: https://example.org/' })
  generate(site.root, 950)
  await site.build()
  site.remove(`content/${pathOf(3)}`)
  const limited = 'ulimit -f 4000; exec "$0" "$1" build --clean'
  const { stderr } = spawnSync('bash', ['-c', limited, process.execPath, COMMAND], {
    cwd: site.root,
    encoding: 'utf8',
  })
  assert.match(stderr, /^error .*the cache cannot be written/)
  assert.equal(site.run(['build']).stderr.includes('cannot be used'), false)
  assert.equal(site.has(`public/${pathOf(3).replace('.md', '.html')}`), false)
  assert.ok(site.has(`public/${pathOf(4).replace('.md', '.html')}`))
})

test('once a write to the cache has failed, nothing more is stored', async () => {
  for (const failing of [10, 40, 80]) {
    const site = await builtSite(SITE)
    site.remove('content/b.md')
    const end = failWrites((count) => count === failing)
    const { errors } = await site.build({ clean: true })
    await new Promise((done) => setImmediate(done))
    assert.equal(end(), failing)
    assert.match(said(errors).join(), /the cache cannot be written/)
    assert.deepEqual((await recovers(site)).removed, ['b.html'])
  }
})

test('a cache with rows that were stored after a failed commit still knows its outputs', async () => {
  const site = await builtSite(SITE)
  const db = new (loadDriver())(site.path('.sitegraph/cache.db'))
  db.exec(`UPDATE state SET json = json_set(json, '$.nextId', json ->> '$.nextId' - 20)`)
  db.close()
  site.rename('content/b.md', 'content/d.md')
  assert.deepEqual((await recovers(site)).removed, ['b.html'])
})

test('a cache that there is no room to compact is used as it is', async () => {
  const site = await builtSite({ ...SITE, 'content/b.md': 'Word. '.repeat(100_000) })
  site.remove('content/b.md')
  const tried = new Set()
  const end = failWrites((_, what) => tried.add(what) && what === 'VACUUM')
  const { errors, gone } = await site.build()
  end()
  assert.deepEqual([tried.has('VACUUM'), errors, gone], [true, [], ['b.html']])
  assert.deepEqual((await recovers(site)).ran, {})
})

const [WIDE, SQUARE] = await Promise.all(
  [24, 12].map((width) => picture(width, 12).png().toBuffer()),
)

const READERS = {
  'a program': {
    file: 'word.txt',
    contents: ['A', 'B'],
    'rules/x.ts': `export default { name: 'x', async build(ctx) {
      ctx.emit('x', (await ctx.exec('cat', ['word.txt'], { inputs: 'word.txt' })).stdout) } }`,
  },
  'the converter of images': {
    file: 'content/p.png',
    contents: [WIDE, SQUARE],
    'sitegraph.yaml': 'search: false\nimages: { format: webp }',
    'content/a.md': '![A](p.png)',
  },
  'the bundler': {
    file: 'package.json',
    contents: ['one', 'two'].map((name) => `{ "imports": { "#it": "./${name}.js" } }`),
    'assets/a.js': "import '#it'",
    'one.js': 'alert(1)',
    'two.js': 'alert(2)',
  },
}

for (const [reader, { file, contents, ...files }] of Object.entries(READERS)) {
  test(`a file that changes and changes back while ${reader} reads it leaves nothing stale`, async () => {
    const site = new TestSite({ ...SITE, ...files, [file]: contents[0] })
    const end = flicker(site.path(file), contents[1])
    await site.build()
    assert.ok(end())
    await recovers(site)
    assert.deepEqual((await site.build()).ran, {})
  })
}

test('what a part has not reported is reported by the whole build, in a new folder too', async () => {
  const site = await builtSite(SITE)
  site.remove('content/b.md')
  site.write('content/c.md', 'New')
  site.remove('public')
  const out = site.path('new')
  const part = await site.build({ out, only: ['c.html'] })
  assert.deepEqual([part.changed, part.gone], [['c.html'], []])
  const whole = await site.build({ out })
  assert.deepEqual([whole.changed, whole.gone], [['404.html', 'index.html'], ['b.html']])
  const again = await site.build({ out })
  assert.deepEqual([again.changed, again.gone], [[], []])
})

test('a clean build that is offline uses the copies of remote data, and keeps them', async (t) => {
  const server = await remote(t, (_, response) => response.end('News'))
  const site = await builtSite({
    ...SITE,
    'rules/x.ts': `export default { name: 'x', async build(ctx) {
      ctx.emit('x', await (await ctx.fetch('${server.url}')).text()) } }`,
  })
  for (const clean of [true, true, false]) {
    assert.deepEqual((await site.build({ clean, offline: true })).errors, [])
    assert.deepEqual([site.output('x'), server.requests.length], ['News', 1])
  }
  await site.build({ clean: true })
  assert.equal(server.requests.length, 2)
})

test("another build's cache is never a source", async () => {
  for (const [page, cache] of [
    ['a.md', 'ci-cache'],
    ['content/a.md', 'static/deep/cache'],
  ]) {
    const site = new TestSite({ [page]: 'A' })
    const plain = await site.cleanBuild()
    await site.build({ cache: site.path('.elsewhere') })
    site.rename('.elsewhere', cache)
    site.write(`${cache}/preview/index.html`, 'A draft')
    await site.build({ clean: true })
    assert.deepEqual(site.snapshot('public'), plain.files)
  }
})

test('a folder in the output that may not be read is an error, and the rest is built', async (t) => {
  const site = await builtSite(SITE)
  site.write('public/closed/theirs.txt', '')
  site.write('content/a.md', 'New')
  let closed = site.path('public/closed')
  const { readdirSync } = fs
  t.mock.method(fs, 'readdirSync', (folder, options) => {
    if (String(folder).replace(/\/$/, '') !== closed) return readdirSync(folder, options)
    throw Object.assign(new Error('EACCES: permission denied'), {
      code: 'EACCES',
      syscall: 'scandir',
    })
  })
  const errors = async (options) => said((await site.build(options)).errors)
  assert.deepEqual(await errors({ clean: true }), [
    'public/closed: cannot be read: permission denied',
  ])
  assert.match(site.output('a.html'), /New/)
  assert.deepEqual(await errors({}), [])
  closed = site.path('public')
  assert.deepEqual(await errors({ clean: true }), ['public: cannot be read: permission denied'])
})
