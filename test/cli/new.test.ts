import assert from 'node:assert/strict'
import { test } from 'node:test'
import { plainText } from '../../rules/html/text.ts'
import { TestSite } from '../support/site.ts'

const MORNING_IN_SYDNEY = { TZ: 'Australia/Sydney', SOURCE_DATE_EPOCH: '1704405600' }

test('new writes a dated draft, which comes out as soon as it is no draft', () => {
  const site = new TestSite({ 'content/index.md': '' })
  const { stdout } = site.run(['new', 'posts/my-title'], MORNING_IN_SYDNEY)
  assert.match(stdout, /^Wrote content\/posts\/my-title.md.*sitegraph serve --drafts\n$/s)
  const text = site.read('content/posts/my-title.md')
  assert.equal(
    text,
    '---\ntitle: "My title"\ndate: 2024-01-05T09:00:00+11:00\ndraft: true\n---\n\n',
  )
  site.run(['build'], MORNING_IN_SYDNEY)
  assert.equal(site.has('public/posts/my-title.html'), false)
  site.write('content/posts/my-title.md', text.replace('draft: true\n', ''))
  site.run(['build'], MORNING_IN_SYDNEY)
  assert.match(site.output('posts/my-title.html'), /5 January 2024/)
})

test('new takes a title, a path as the shell completes it, and a folder with no content/', () => {
  const site = new TestSite({ 'a/content/index.md': '', 'b/index.md': '' })
  site.run(['-C', 'a', 'new', `posts/What's "new": Über #1`])
  site.run(['-C', 'a', 'new', 'content/2020-02-03-old.md'])
  site.run(['-C', 'a', 'new', 'trip/index'])
  site.run(['-C', 'b', 'new', 'note'])
  assert.deepEqual(Object.keys(site.snapshot('b')), ['index.md', 'note.md'])
  assert.match(site.read('a/content/2020-02-03-old.md'), /"Old"\ndate: 2020-02-03\n/)
  assert.match(site.read('a/content/trip/index.md'), /"Trip"/)
  assert.equal(site.run(['build', 'a', '--drafts']).status, 0)
  const html = site.read('a/public/posts/whats-new-über-1.html')
  assert.equal(plainText(/<h1.*<\/h1>/.exec(html)[0]), `What's "new": Über #1`)
})

test('new overwrites nothing, and writes nothing that could not be published', () => {
  const files = ['a.md', 'B.markdown', 'c/index.md', 'd.page.ts', 'e']
  const site = new TestSite(Object.fromEntries(files.map((name) => [`content/${name}`, 'Mine'])))
  site.link('content/f.md', '../elsewhere.md')
  const statuses = (...names: string[]) => names.map((name) => site.run(['new', name]).status)
  assert.deepEqual(statuses('a', 'b', 'c', 'd', 'e/x', 'f'), [1, 1, 1, 1, 1, 1])
  assert.deepEqual(statuses('../x', '/x', 'x/', '?', '_drafts/x', 'x.hbs'), [2, 2, 2, 2, 2, 2])
  site.remove('content/f.md')
  assert.deepEqual(
    Object.values(site.snapshot('')).map(String),
    files.map(() => site.snapshot('')['content/e']),
  )
})
