import assert from 'node:assert/strict'
import { spawnSync } from 'node:child_process'
import { test } from 'node:test'
import { TestSite } from './support/site.ts'

function tried(files, expected = '') {
  const folder = new TestSite({ ...files, 'expected.txt': expected })
  const script = ['--import', 'tsx', 'scripts/build-sites.ts', folder.path('blog')]
  const args = [...script, '--expected', folder.path('expected.txt')]
  const { status, stderr } = spawnSync(process.execPath, args, { encoding: 'utf8' })
  assert.deepEqual(Object.keys(folder.snapshot('')).sort(), [...Object.keys(files), 'expected.txt'])
  return { status, stderr }
}

test('a real site passes only with the errors that are expected of it', () => {
  const files = { 'blog/a.md': '---\norder: high\n---\n' }
  const error = 'blog: a.md: order must be a number, not "high"\n'
  assert.deepEqual(tried(files), { status: 1, stderr: error })
  assert.deepEqual(tried(files, error), { status: 0, stderr: '' })
})

test('a site that fails --verify fails', () => {
  const { status, stderr } = tried({
    'blog/content/a.page.ts':
      'export default () => ({ path: "a.html", body: String(Math.random()) })',
  })
  assert.equal(status, 1)
  assert.match(stderr, /a\.html/)
})
