import assert from 'node:assert/strict'
import { spawnSync } from 'node:child_process'
import { test } from 'node:test'
import { generate } from '../../bench/generate.ts'
import { PACKAGE_ROOT } from '../../rules/package.ts'
import { JACQUARD } from '../rules/fonts/fixtures.ts'
import { COMMAND, TestSite } from '../support/site.ts'

const WITH_FONT = { 'content/a.md': '# A\n\nSome text.', 'fonts/j.woff2': JACQUARD }

function loadsOf(site: TestSite, jobs = 2) {
  const { stdout } = site.run(['build', '--json', '--jobs', String(jobs)], {
    NODE_OPTIONS: `--require "${PACKAGE_ROOT}test/support/count-loads.cjs"`,
  })
  const [report, loads] = stdout
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line))
  assert.deepEqual(report.errors, [])
  return { ...loads, fontsCut: report.ran.font ?? 0 }
}

test('a site loads the template compiler only if it has a template of its own', () => {
  const site = new TestSite({ 'content/a.md': '# A\n\n{{< youtube a >}}' })
  assert.equal(loadsOf(site).hasCompiler, false)
  site.write('templates/page.hbs', '{{#> base}}{{page.content}}{{/base}}')
  assert.equal(loadsOf(site).hasCompiler, true)
})

test('only a new or changed font starts a worker, which alone loads the font libraries', () => {
  const site = new TestSite({ 'content/a.md': WITH_FONT['content/a.md'] })
  const work = () => {
    const { fontsCut, workers, hasFontLibraries } = loadsOf(site)
    return { fontsCut, workers, hasFontLibraries }
  }
  const none = { fontsCut: 0, workers: 0, hasFontLibraries: false }
  assert.deepEqual(work(), none)
  site.write('fonts/j.woff2', JACQUARD)
  assert.deepEqual(work(), { fontsCut: 1, workers: 1, hasFontLibraries: false })
  assert.deepEqual(work(), none)
  site.write('content/a.md', '# A\n\nSome more text.')
  assert.deepEqual(work(), none)
  site.write('content/a.md', '# A\n\nSome more text: é.')
  assert.deepEqual(work(), { fontsCut: 1, workers: 0, hasFontLibraries: true })
})

test('with one job no worker starts, and the files are the same', () => {
  const [alone, shared] = [new TestSite(WITH_FONT), new TestSite(WITH_FONT)]
  assert.deepEqual([loadsOf(alone, 1).workers, loadsOf(shared, 2).workers], [0, 1])
  assert.deepEqual(alone.snapshot('public/fonts'), shared.snapshot('public/fonts'))
})

test("the font libraries' three modules are optimised late, and V8 is left as it was", () => {
  const { lateOptimised, isRestored } = loadsOf(new TestSite(WITH_FONT), 1)
  assert.deepEqual([lateOptimised, isRestored], [3, true])
})

test("the fonts' worker does not hide a promise that never settles", () => {
  const { root } = new TestSite({
    ...WITH_FONT,
    'rules/x.ts': "export default { name: 'x', build: () => new Promise(() => {}) }",
  })
  const options = { cwd: root, encoding: 'utf8', timeout: 30_000 } as const
  const { stderr } = spawnSync(process.execPath, [COMMAND, 'build', '--jobs', '2'], options)
  assert.match(stderr, /waits for a promise that never settles/)
})

test('only a busy build starts a writer and changes V8’s flags, and its code caches still count', () => {
  const site = new TestSite({ 'sitegraph.yaml': 'url: https://example.org/' })
  generate(site.root, 300)
  const work = (jobs?: number) => {
    const { writers, isRestored, cachesRefused } = loadsOf(site, jobs)
    return { writers, hasUsualFlags: isRestored, cachesRefused }
  }
  assert.deepEqual(work(), { writers: 1, hasUsualFlags: false, cachesRefused: 0 })
  const post = 'content/posts/part-0/post-3.md'
  site.write(post, `${site.read(post)}\nThe end.\n`)
  assert.deepEqual(work(), { writers: 0, hasUsualFlags: true, cachesRefused: 0 })
  site.remove('.sitegraph')
  assert.deepEqual(work(1), { writers: 0, hasUsualFlags: false, cachesRefused: 0 })
})
