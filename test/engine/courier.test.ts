import assert from 'node:assert/strict'
import { spawnSync } from 'node:child_process'
import fs from 'node:fs'
import { test } from 'node:test'
import { generate } from '../../bench/generate.ts'
import { PACKAGE_ROOT } from '../../rules/package.ts'
import { COMMAND, TestSite } from '../support/site.ts'

const COUNTING = { NODE_OPTIONS: `--require "${PACKAGE_ROOT}test/support/count-work.cjs"` }
const STAGING = '.sitegraph/cache.db-staged'

function largeSite(files = {}) {
  const site = new TestSite({ 'sitegraph.yaml': 'url: https://example.org/', ...files })
  generate(site.root, 500)
  return site
}

/** How many files a build wrote, and how many of those its main thread did. */
function writesOf(site: TestSite, ...flags: string[]) {
  const { stdout } = site.run(['build', '--jobs', '2', '--json', ...flags], COUNTING)
  const [{ written, errors }, { renames }] = stdout.trim().split('\n').map(JSON.parse)
  return { all: written.length, main: renames, errors }
}

const reference = largeSite()
reference.run(['build', '--jobs', '1'])
const expected = reference.snapshot('public')

test('a large build leaves its files to another thread, and a no-op then trusts them', () => {
  const site = largeSite()
  const { all, main } = writesOf(site)
  assert.ok(all > 700 && main < 64, `${main} of ${all}`)
  assert.deepEqual(site.snapshot('public'), expected)
  assert.ok(!site.has(STAGING))
  assert.equal(writesOf(site).all, 0)

  site.write('templates/page.hbs', '{{#> base}}{{page.content}}{{/base}}')
  assert.ok(writesOf(site).main < 64)
  assert.equal(site.run(['build', '--verify']).status, 0)
})

test('staged files that publishing holds back never reach the output', () => {
  const site = largeSite()
  site.run(['build'])
  site.write('static/posts/part-0/post-3.html', 'A rival.')
  site.write('templates/page.hbs', '{{page.content}}')
  const { errors } = writesOf(site)
  assert.match(errors[0].message, /post-3.html is made by both/)
  assert.equal(
    site.snapshot('public')['posts/part-0/post-3.html'],
    expected['posts/part-0/post-3.html'],
  )
  assert.ok(!site.has(STAGING))
})

test('a staged file that cannot be renamed is an error for that file alone', () => {
  const site = largeSite({ 'public/posts/part-0/post-3.html/theirs': 'Theirs.' })
  const { all, errors } = writesOf(site)
  assert.deepEqual(
    errors.map(({ file }) => file),
    ['public/posts/part-0/post-3.html'],
  )
  assert.ok(all > 700)
  assert.equal(site.read('public/posts/part-0/post-3.html/theirs'), 'Theirs.')
})

test('files for a folder with rights of its own are made in that folder', () => {
  const site = largeSite()
  fs.mkdirSync(site.path('public'))
  fs.chmodSync(site.path('public'), 0o2770)
  const { all, main } = writesOf(site)
  assert.equal(main, all)
  assert.deepEqual(site.snapshot('public'), expected)
})

test('a kill leaves the output as it was, and the next build clears what was staged', () => {
  const rule = `export default { name: 'kill', transform(html, page, ctx) {
    if (page.url === '/404.html' && ctx.env('KILL')) process.kill(process.pid, 'SIGKILL')
  } }`
  const site = largeSite({ 'rules/x.js': rule })
  assert.equal(site.run(['build', '--jobs', '2'], { KILL: '1' }).status, null)
  assert.deepEqual([site.has(STAGING), site.has('public')], [true, false])
  site.run(['build'])
  assert.ok(!site.has(STAGING))
  assert.deepEqual(site.snapshot('public'), expected)
})

test('a disk that fills up under a large build is an error, and the next build is right', () => {
  const site = largeSite()
  const limited = 'ulimit -f 10000; exec "$0" "$1" build --jobs 2'
  const { status, stderr } = spawnSync('sh', ['-c', limited, process.execPath, COMMAND], {
    cwd: site.root,
    encoding: 'utf8',
  })
  assert.equal(status, 1)
  assert.match(stderr, /^error .*the cache cannot be written/)
  assert.doesNotMatch(stderr, /^ +at /m)
  assert.equal(site.run(['build']).status, 0)
  assert.deepEqual(site.snapshot('public'), expected)
})
