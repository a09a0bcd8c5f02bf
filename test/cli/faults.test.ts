import assert from 'node:assert/strict'
import { spawn, spawnSync } from 'node:child_process'
import { once } from 'node:events'
import fs from 'node:fs'
import { test } from 'node:test'
import { Dice } from '../rules/random/feature.ts'
import { propertyOptions } from '../support/property.ts'
import { COMMAND, TestSite } from '../support/site.ts'

const page = (version: number) =>
  `---\ndate: 2024-01-05\ntags: t${version % 3}\n---\n${`Version ${version}.\n\n`.repeat(20)}`
const pages = (count: number) =>
  Object.fromEntries(
    Array.from({ length: count }, (_, at) => [`content/d${at % 7}/p${at}.md`, page(0)]),
  )

function start(site: TestSite, ...flags: string[]) {
  return spawn(process.execPath, [COMMAND, 'build', ...flags], { cwd: site.root })
}

function cleanFiles(site: TestSite) {
  site.run(['build', '--out', '.clean/out', '--cache', '.clean/cache'])
  const files = site.snapshot('.clean/out')
  site.remove('.clean')
  return files
}

test('a kill at any moment leaves no half-written file, and the next build is right', (t) =>
  killBuilds(t, 80, 6))

test('the same holds for a site that is large enough to use threads', (t) => killBuilds(t, 420, 2))

async function killBuilds(t, size: number, usualKills: number) {
  const { seed, numRuns } = propertyOptions(usualKills)
  const dice = new Dice(seed)
  const site = new TestSite({ ...pages(size), 'sitegraph.yaml': 'url: https://example.org/' })
  let [kills, length, old] = [0, 0, {}]
  for (let round = 1; kills < numRuns; round++) {
    site.write('templates/base.hbs', `${round} {{> @partial-block}}`)
    site.write(`content/d${dice.below(9)}/p${dice.below(99)}.md`, page(round))
    site.remove(`content/d${dice.below(7)}/p${dice.below(80)}.md`)
    for (const folder of dice.pick([['.sitegraph', 'public'], ['public'], [], [], [], []]))
      site.remove(folder)
    const expected = cleanFiles(site)

    const signal = dice.pick(['SIGKILL', 'SIGKILL', 'SIGINT'] as const)
    const startedAt = Date.now()
    const child = start(site, ...(dice.below(6) === 0 ? ['--clean'] : []))
    // The last build that ran to its end shows how long one takes here.
    const delay = length ? (length * (300 + dice.below(700))) / 1000 : 1e6
    const timer = setTimeout(() => child.kill(signal), delay)
    const [, killedBy] = await once(child, 'exit')
    clearTimeout(timer)
    if (killedBy) kills++
    length = killedBy ? length * 1.05 : Date.now() - startedAt

    for (const [file, bytes] of Object.entries(site.snapshot('public'))) {
      const isScratch =
        file.endsWith('/') || (signal === 'SIGKILL' && file.startsWith('.sitegraph-writing'))
      assert.ok(
        isScratch || bytes === expected[file] || bytes === old[file],
        `${file} is half written`,
      )
    }
    const next = site.run(['build'])
    assert.deepEqual([next.status, next.stderr], [0, ''])
    assert.deepEqual(site.snapshot('public'), expected, `round ${round}`)
    old = expected
  }
  t.diagnostic(`${kills} kills`)
}

test('finished work survives an interrupted first build', async () => {
  // It waits for every page's text, and then for longer than the time between checkpoints.
  const rule = `export default { name: 'kill', async build(ctx) {
    ctx.pages().map((page) => page.content)
    await new Promise((done) => setTimeout(done, 1100))
    await ctx.markdown('A step that ends after the wait.')
    if (ctx.env('KILL')) process.kill(process.pid, 'SIGKILL')
  } }`
  const site = new TestSite({ ...pages(20), 'rules/x.js': rule })
  assert.equal(site.run(['build'], { KILL: '1' }).status, null)
  const { ran } = JSON.parse(site.run(['build', '--json']).stdout)
  assert.deepEqual([ran.markdown, ran.kill], [undefined, 1])
  assert.deepEqual(site.snapshot('public'), cleanFiles(site))
})

test('of two builds at once, the second waits and says so', async () => {
  const rule =
    "export default { name: 'x', async build() { console.log('in'); await new Promise((done) => process.stdin.on('end', done).resume()) } }"
  const site = new TestSite({ ...pages(2), 'sitegraph.yaml': 'feed: false', 'rules/x.js': rule })
  const first = start(site)
  await once(first.stderr, 'data')
  const second = start(site, '--json')
  const notice = String(await once(second.stderr, 'data'))
  const report = once(second.stdout, 'data')
  first.stdin.end()
  assert.match(notice, /^Waiting for another build/)
  assert.deepEqual(JSON.parse(String(await report)).ran, {})
})

test('a full disk is an error with no stack trace, and the next build is right', () => {
  for (const kilobytes of [1, 60, 3000]) {
    const site = new TestSite({
      ...pages(5),
      'sitegraph.yaml': 'feed: false',
      'static/big': Buffer.alloc(8 << 20),
    })
    const limited = `ulimit -f ${kilobytes * 2}; exec "$0" "$1" build`
    const { status, stderr } = spawnSync('sh', ['-c', limited, process.execPath, COMMAND], {
      cwd: site.root,
      encoding: 'utf8',
    })
    assert.equal(status, 1)
    assert.match(stderr, /^error .*cannot be written/)
    assert.doesNotMatch(stderr, /^ +at /m)
    assert.ok(!site.has('public/big'))
    assert.equal(site.run(['build']).status, 0)
    assert.deepEqual(site.snapshot('public'), cleanFiles(site))
  }
})

test('an unreadable page is an error for that page, until it can be read', async (t) => {
  const site = new TestSite({ 'content/a.md': 'A', 'content/b.md': 'B' })
  const read = fs.readFileSync
  const mock = t.mock.method(fs, 'readFileSync', (...args) => {
    if (args[0] === site.path('content/a.md'))
      throw Object.assign(new Error('EACCES: permission denied, open'), { syscall: 'open' })
    return read(...args)
  })
  const { errors, written } = await site.build()
  assert.deepEqual(
    errors.map(({ file, message }) => [file, message]),
    [['content/a.md', 'cannot be read: permission denied']],
  )
  assert.ok(written.includes('b.html'))
  mock.mock.restore()
  assert.ok((await site.rebuild()).written.includes('a.html'))
})

test('a rule that never ends is an error, and no success', () => {
  const site = new TestSite({
    'content/a.md': '',
    'rules/x.js': "export default { name: 'x', build: () => new Promise(() => {}) }",
  })
  const { status, stderr } = site.run(['build'])
  assert.equal(status, 1)
  assert.match(stderr, /never settles/)
})

test('an emit that nothing awaited is an error, and not lost in silence', () => {
  const build =
    "(ctx) => ['a'].forEach(async (text) => ctx.emit(text, (await ctx.markdown(text)).html && await new Promise(setImmediate) || text))"
  const site = new TestSite({
    'content/a.md': '',
    'rules/x.js': `export default { name: 'x', build: ${build} }`,
  })
  const { status, stderr } = site.run(['build'])
  assert.equal(status, 1)
  assert.match(
    stderr,
    /^error rules\/x.js: ctx was used after its rule had ended\n.*nothing awaits/,
  )
})
