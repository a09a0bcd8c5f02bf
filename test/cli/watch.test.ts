import assert from 'node:assert/strict'
import { test } from 'node:test'
import { TestSite } from '../support/site.ts'
import { start, until } from './watch-process.ts'

const FILES = { 'sitegraph.yaml': 'search: false', 'a.md': '# A\n\nSee [it](gone.md).\n\nOld.' }

test('build --watch prints a report a line, shares the cache and ends on Ctrl-C', async (t) => {
  const site = new TestSite(FILES)
  const running = await start(t, site, ['build', '--watch', '--json'])
  site.edit('a.md', 'Old.', 'See it.')
  await until(() => running.stdout.split('\n').length === 3)
  assert.deepEqual(JSON.parse(running.stdout.split('\n')[1]).written, ['a.html'])
  assert.match(site.run(['why', 'a.html']).stdout, /a\.md was edited/)
  assert.deepEqual(JSON.parse(site.run(['build', '--json']).stdout).ran, {})
  site.edit('a.md', 'See it.', 'Again.')
  await until(() => site.output('a.html').includes('Again.'))

  assert.equal(await running.stop(), 0)
  assert.equal(running.stderr.match(/broken link/g)?.length, 1)
})

test('a dry run cannot be watched', () => {
  const { status, stderr } = new TestSite(FILES).run(['build', '--watch', '--dry-run'])
  assert.deepEqual([status, stderr], [2, 'error a dry run cannot be watched\n'])
})
