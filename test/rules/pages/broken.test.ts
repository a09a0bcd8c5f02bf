import assert from 'node:assert/strict'
import { test } from 'node:test'
import { BARE, builtSite, said, TestSite } from '../../support/site.ts'
import { held, JACQUARD, PLAIN } from '../fonts/fixtures.ts'

const post = (head: string, text = 'About [the other](b.md).') =>
  `---\n${head}\ntags: [hills]\n---\n${text}\n`
const GOOD = 'title: A\ndate: 2024-01-05\nslug: first\naliases: [old.html]'
const BLOG = {
  'sitegraph.yaml':
    'url: https://example.org/\nnav: [posts/a.md, posts/b.md]\nmarkdown: {extensions: [default, wikilinks]}',
  'content/posts/index.md': '---\nseries: [a.md, b.md]\n---\nPosts.',
  'content/posts/a.md': post(GOOD),
  'content/posts/b.md': post('title: B\ndate: 2024-01-06', 'See [A](a.md) and [[a]].'),
}

const faults = {
  'front matter that does not parse': post('title: A: b', 'A secret, [lost](nowhere.md).'),
  'a date that does not exist': post(GOOD.replace('01-05', '02-31'), 'A secret.'),
  'a key of the wrong type': post(`${GOOD}\npaginate: many`, 'A secret.'),
  'a text that is nested too deeply': post(GOOD, `${'>'.repeat(5000)} A secret.`),
}

for (const [name, text] of Object.entries(faults)) {
  test(`a page with ${name} changes no other file, and only its error is shown`, async () => {
    const site = await builtSite(BLOG)
    assert.deepEqual(site.report.warnings, [])
    for (const version of [text, `${text}\nMore.`]) {
      site.write('content/posts/a.md', version)
      const { written, removed, warnings, errors } = await site.build()
      assert.deepEqual({ written, removed, warnings }, { written: [], removed: [], warnings: [] })
      assert.deepEqual(
        errors.map(({ file }) => file),
        ['content/posts/a.md'],
      )
    }
    site.write('content/posts/a.md', BLOG['content/posts/a.md'])
    assert.deepEqual((await site.rebuild()).written, [])
  })
}

test('lists that are rebuilt while a page is broken show its last good version', async () => {
  const site = await builtSite(BLOG)
  site.write('content/posts/a.md', faults['a date that does not exist'])
  site.write('content/posts/c.md', post('title: C\ndate: 2024-01-07', 'See [A](a.md).'))
  await site.build()
  assert.match(site.output('posts/c.html'), /href="\/posts\/first\.html">A<\/a>\./)
  for (const file of ['tags/hills/index.html', 'rss.xml'])
    assert.match(site.output(file), /About .*posts\/b\.html/)
  assert.doesNotMatch(Object.values(site.snapshot('public')).join(), /secret/i)
})

test('a page that has never been built is in no list, but links to it are not called broken', async () => {
  const site = new TestSite({ ...BLOG, 'content/posts/a.md': post('title: A: b') })
  const { warnings, errors } = await site.build()
  assert.deepEqual([warnings, errors.length], [[], 1])
  assert.match(site.output('posts/b.html'), /See <a href="\/posts\/a\.html">A<\/a>/)
  assert.doesNotMatch(site.output('rss.xml'), /<link>[^<]*posts\/a\.html/)
})

test("the warnings of a broken page's last good text are not shown", async () => {
  const site = await builtSite({ ...BLOG, 'content/posts/a.md': post(GOOD, '[Lost](nowhere.md)') })
  assert.equal(site.report.warnings.length, 1)
  for (const text of Object.values(faults)) {
    site.write('content/posts/a.md', text)
    assert.deepEqual((await site.build()).warnings, [])
  }
})

test('a broken draft leaves with --drafts, and a broken page goes when it is deleted', async () => {
  const site = await builtSite(
    { ...BARE, 'content/a.md': post('draft: true', 'A'), 'content/b.md': 'B' },
    { drafts: true },
  )
  for (const file of ['content/a.md', 'content/b.md']) site.write(file, post('title: A: b'))
  assert.deepEqual((await site.build()).removed, [])
  assert.ok((await site.build({ drafts: false })).removed.includes('a.html'))
  assert.equal(site.output('index.html'), '[B]')
  site.remove('content/b.md')
  assert.deepEqual((await site.build({ drafts: false })).removed, ['b.html'])
})

test('an index page whose cascade is broken holds the pages below it in their places', async () => {
  const site = await builtSite({ ...BLOG, 'content/posts/index.md': '---\ncascade: {a: 1}\n---\n' })
  site.write('content/posts/index.md', '---\ncascade: {draft: true\n---\n')
  const { written, removed, warnings, errors } = await site.build()
  assert.deepEqual([written, removed, warnings, errors.length], [[], [], [], 1])
})

const program = "export default () => ({ title: 'Made', body: 'Text' })"
const rule =
  "export default { name: 'x', match: 'content/*.txt', build: (file, ctx) => ctx.page({ title: 'Made', body: 'Text' }) }"
const makers = {
  'a template page': ['content/made.hbs', '<p>Text</p>', ['{{#if}}', '{{> absent}}']],
  'a program': [
    'content/made.page.ts',
    program,
    ['export default (', 'export default () => nothing'],
  ],
  'a rule': ['rules/x.js', rule, [`${rule} (`, rule.replace('ctx.page', 'ctx.nothing')]],
} as const

for (const [name, [file, good, bad]] of Object.entries(makers)) {
  test(`the page of ${name} keeps its place while that is broken`, async () => {
    const source = file.startsWith('rules') ? { 'content/made.txt': '' } : {}
    const site = await builtSite({ [file]: good, 'content/a.md': '[Made](/made.html)', ...source })
    assert.deepEqual(said(site.report.warnings), [])
    for (const text of bad) {
      site.write(file, text)
      const { written, removed, warnings, errors } = await site.build()
      assert.deepEqual([written, removed, warnings, errors.length], [[], [], [], 1], text)
    }
  })
}

test('fonts keep the characters of pages and stylesheets that keep their last good output', async () => {
  const breakages = {
    'templates/page.hbs': '{{#if}}',
    'templates/list.hbs': '{{#if}}',
    'content/a.md': post('title: A: b', 'Q'),
    'assets/site.css': '@import "./absent.css";',
  }
  const files = {
    ...PLAIN,
    'fonts/J.woff2': JACQUARD,
    'content/a.md': 'Q',
    'assets/site.css': 'a::after { content: "z" }',
  }
  for (const [file, text] of Object.entries(breakages)) {
    const site = await builtSite(files)
    site.write(file, text)
    const { errors, written } = await site.build()
    assert.deepEqual([errors.length, written], [1, []], file)
    assert.equal(held(site, 'fonts/J.woff2', 'HQzx'), 'HQz')
  }
})
