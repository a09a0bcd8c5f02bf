import assert from 'node:assert/strict'
import fs from 'node:fs'
import { test } from 'node:test'
import { BARE, TestSite } from '../support/site.ts'

const FILES = { ...BARE, 'content/a.md': 'A', 'content/b.md': 'B' }
const json = (site, ...args: string[]) => JSON.parse(site.run(['build', '--json', ...args]).stdout)

test('a build says what it did in one line, with no colour off a terminal', () => {
  const site = new TestSite(FILES)
  const first = site.run(['build'])
  assert.deepEqual([first.status, first.stderr], [0, ''])
  assert.match(first.stdout, /^Wrote \d files in [\d.]+ m?s \(ran 1 list, 2 markdown, 3 page\)\n$/)
  assert.match(site.run(['build']).stdout, /^Up to date, \d unchanged in [\d.]+ m?s\n$/)
})

test('an error has its file, line, excerpt and remedy, and --json still prints one object', () => {
  const site = new TestSite({
    ...FILES,
    'content/posts/c.md': '---\ntitle: C\ndate: 03/04/2024\n---',
    'rules/x.js': "console.log('noise')",
  })
  const { status, stdout, stderr } = site.run(['build', '--json'])
  assert.equal(status, 1)
  assert.equal(
    stderr,
    `noise
error content/posts/c.md:3: "03/04/2024" could be 3 April or 4 March
  3 | date: 03/04/2024
  Write it as 2024-04-03 or 2024-03-04.
`,
  )
  const report = JSON.parse(stdout)
  assert.deepEqual(Object.keys(report), [
    'written',
    'removed',
    'unchanged',
    'changed',
    'gone',
    'ran',
    'warnings',
    'errors',
  ])
  assert.ok(report.written.includes('a.html'))
})

test('a warning is shown again after a no-op, and --strict still fails', () => {
  const site = new TestSite({ ...FILES, 'content/a.md': '[x](gone.md)' })
  const runs = [[], [], ['--strict']].map((flags) => site.run(['build', ...flags]))
  assert.deepEqual(
    runs.map(({ status }) => status),
    [0, 0, 1],
  )
  for (const { stderr } of runs) assert.match(stderr, /^warning content\/a.md:1: broken link/)
})

test('a wrong call exits 2, and touches nothing', () => {
  const site = new TestSite(FILES)
  const calls = {
    biuld: /Did you mean "build"/,
    'build --claen': /Did you mean --clean/,
    'build --jobs 0': /whole number/,
    'build --out': /needs a value/,
    'build a b': /does not take "b"/,
    'build nowhere': /no folder "nowhere"/,
    'why --deps': /needs a TARGET/,
  }
  for (const [call, message] of Object.entries(calls)) {
    const { status, stderr, stdout } = site.run(call.split(' '))
    assert.deepEqual([status, stdout], [2, ''], call)
    assert.match(stderr, message)
  }
  assert.ok(!site.has('.sitegraph'))
  assert.match(site.run(['build', '--help']).stdout, /--dry-run/)
  assert.match(site.run(['why', '--version']).stdout, /^\d+\.\d+\.\d+\n$/)
})

test('--out and --cache leave the site untouched, and the other flags apply', () => {
  const site = new TestSite({
    'www/content/a.md': '',
    'www/content/b.md': '',
    'www/content/c.md': '---\ndraft: true\n---',
  })
  const before = site.snapshot('www')
  const { written } = json(
    site,
    '-C',
    'www',
    '--out',
    'o',
    '--cache=c',
    '--paginate-by',
    '2',
    '--drafts',
    '--url',
    'https://example.org/x/',
  )
  assert.ok(written.includes('page/2.html'))
  assert.match(site.read('o/index.html'), /href="\/x\/a.html"/)
  assert.deepEqual(site.snapshot('www'), before)
})

test('--dry-run changes neither the output nor what the next build does', () => {
  const site = new TestSite({ ...FILES, 'templates/404.hbs': '' })
  site.run(['build', '--dry-run'])
  assert.ok(!site.has('public'))
  site.run(['build'])
  site.write('content/a.md', 'New')
  site.remove('content/b.md')
  const before = site.snapshot('public')
  assert.match(
    site.run(['build', '--dry-run']).stdout,
    /^write {2}a.html\nwrite {2}index.html\nremove b.html\nWould write 2 files, would remove 1/,
  )
  const planned = json(site, '--dry-run')
  assert.deepEqual(site.snapshot('public'), before)
  assert.deepEqual(json(site), planned)
})

test('--verify passes a sound site, and names each file that differs and its rule', () => {
  const site = new TestSite({
    ...FILES,
    'rules/now.js':
      "export default { name: 'now', build: (ctx) => ctx.emit('now', ctx.now().toISOString()) }",
  })
  assert.equal(site.run(['build', '--verify']).status, 0)
  site.write(
    'rules/dice.js',
    "export default { name: 'dice', build: (ctx) => ctx.emit('dice.txt', String(Math.random())) }",
  )
  const { status, stderr } = site.run(['build', '--verify'])
  assert.equal(status, 1)
  assert.match(
    stderr,
    /^error dice.txt differs from a clean build; it is made by the rule "dice"\n[^\n]*\n$/,
  )
})

test('--clean gives the same bytes in any zone, locale, folder and number of threads', () => {
  const text = (at: number) =>
    `---\ndate: 2024-01-05 23:3${at % 10}\ntags: [İ, ä, z]\n---\n${`Some words, ${at}. `.repeat(3000)}`
  const files = Object.fromEntries(
    Array.from({ length: 24 }, (_, at) => [`content/p${at}.md`, text(at)]),
  )
  const [one, two] = [
    ['1', 'UTC', 'C'],
    ['2', 'Pacific/Kiritimati', 'tr_TR.UTF-8'],
  ].map(([jobs, TZ, LC_ALL]) => {
    const site = new TestSite({ ...files, 'sitegraph.yaml': 'url: https://example.org/' })
    assert.equal(site.run(['build', '--clean', '--jobs', jobs], { TZ, LC_ALL }).status, 0)
    return site.snapshot('public')
  })
  assert.deepEqual(one, two)
  assert.match(one['p0.html'], /5 January 2024/)
})

test('a truncated cache is one line, and then a full build', () => {
  const site = new TestSite(FILES)
  site.run(['build'])
  fs.truncateSync(site.path('.sitegraph/cache.db'), 5000)
  const { status, stderr, stdout } = site.run(['build', '--json'])
  assert.match(stderr, /^The cache cannot be used [^\n]*\n$/)
  assert.deepEqual([status, JSON.parse(stdout).ran.markdown], [0, 2])
})
