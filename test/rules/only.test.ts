import assert from 'node:assert/strict'
import { test } from 'node:test'
import { BARE, builtSite, said, TestSite } from '../support/site.ts'

const post = (day: number) => `---\ntitle: P${day}\ndate: 2024-01-0${day}\n---\nText ${day}.`
const FILES = {
  ...BARE,
  'sitegraph.yaml': 'search: false\nurl: https://example.org/blog/\npaginate: 1',
  'content/a.md': '---\ntitle: A\naliases: [old.html]\n---\nOld.',
  'content/b.md': '---\ntitle: B\n---\nOld.',
  'content/posts/1.md': post(1),
  'content/posts/2.md': post(2),
  'content/team.hbs': '---\ntitle: Team\n---\n{{data.team.name}}',
  'data/team.yaml': 'name: Us',
  'static/x[1].txt': 'x',
}

test('one page is built, and the next plain build does the rest', async () => {
  const site = await builtSite(FILES)
  site.write('templates/page.hbs', '<p>{{page.content}}')
  site.edit('content/b.md', 'Old', 'New')
  site.remove('content/posts/2.md')
  const first = await site.build({ only: 'a.html' })
  assert.deepEqual([first.written, first.removed, first.ran], [['a.html'], [], { page: 1 }])
  assert.deepEqual((await site.build({ only: 'a.html' })).ran, {})

  const rest = await site.rebuild()
  assert.ok(!rest.written.includes('a.html') && rest.removed.includes('posts/2.html'))
  assert.deepEqual([rest.ran.markdown, rest.ran.page], [1, 3])
  const { events } = await site.why('b.html')
  assert.match(events[0].chain.at(-1).text, /^(content\/b.md|templates\/page.hbs) was edited$/)
})

const TARGETS = {
  'public/b.html': ['b.html'],
  'https://example.org/blog/b.html?x#y': ['b.html'],
  '/blog/posts/': ['posts/index.html'],
  'posts/page/2.html': ['posts/page/2.html'],
  'content/a.md': ['a.html', 'old.html'],
  'content/posts': ['posts/1.html', 'posts/2.html'],
  'content/posts/*.md': ['posts/1.html', 'posts/2.html'],
  'posts/*.html': ['posts/1.html', 'posts/2.html', 'posts/index.html'],
  '*.xml': ['rss.xml', 'sitemap.xml'],
  'old.html': ['old.html'],
  'x[1].txt': ['x[1].txt'],
  'data/team.yaml': ['team.html'],
}

for (const [only, outputs] of Object.entries(TARGETS)) {
  test(`with nothing built, "${only}" gives ${outputs}`, async () => {
    const site = new TestSite(FILES)
    const { written, errors } = await site.build({ only })
    assert.deepEqual([written, errors], [outputs, []])
    const made = site.snapshot('public')
    assert.deepEqual(Object.keys(made).sort(), outputs)
    await site.rebuild()
    for (const file of outputs) assert.equal(made[file], site.snapshot('public')[file])
  })
}

test('an address that has passed to another page gets that page', async () => {
  const site = await builtSite(FILES)
  site.remove('content/b.md')
  site.write('content/c.md', '---\npath: b.html\n---\nHeir.')
  assert.deepEqual((await site.build({ only: 'b.html' })).errors, [])
  assert.match(site.output('b.html'), /Heir/)
  await site.rebuild()
})

test('a clash that --only could not see is an error in the next build', async () => {
  const site = await builtSite(FILES)
  site.write('static/b.html', 'Rival.')
  await site.build({ only: 'static/b.html' })
  assert.match((await site.build()).errors[0].message, /b.html is made by both/)
})

test('only the faults of what was asked for count', async () => {
  const site = await builtSite(FILES)
  site.write('content/team.hbs', '---\ntitle: Team\n---\n{{#if}}')
  site.edit('content/b.md', 'Old.', '[x](nowhere.md)')
  await site.build()
  const other = await site.build({ only: 'a.html' })
  assert.deepEqual([other.errors, other.warnings], [[], []])
  const own = await site.build({ only: ['b.html', 'team.html'] })
  assert.deepEqual(
    [own.errors, own.warnings].map((all) => all.map(({ file }) => file)),
    [['content/team.hbs'], ['content/b.md']],
  )
})

test('a target that the site no longer has is an error, and its file stays', async () => {
  const site = await builtSite(FILES)
  site.remove('content/b.md')
  const { errors } = await site.build({ only: 'b.html' })
  assert.deepEqual(said(errors), ['undefined: the site has no output for "b.html"'])
  assert.ok(site.has('public/b.html'))
})

test('the flag may be repeated, and does not go with those for the whole site', () => {
  const site = new TestSite(FILES)
  const { stdout } = site.run(['build', '--only', 'b.html', '--only=rss.xml', '--json'])
  assert.deepEqual(JSON.parse(stdout).written, ['b.html', 'rss.xml'])
  for (const flag of ['--clean', '--verify', '--watch'])
    assert.equal(site.run(['build', '--only', 'b.html', flag]).status, 2, flag)
})
