import assert from 'node:assert/strict'
import { test } from 'node:test'
import { builtSite, said } from '../../support/site.ts'

const SETTINGS = { 'sitegraph.yaml': 'url: https://example.org/\nfeed: {formats: [rss, json]}' }
const on = (day) => ({ env: { SOURCE_DATE_EPOCH: `${Date.parse(day) / 1000}` } })
const post = (keys) => `---\ntitle: Zebra\ntags: [web]\n${keys}\n---\nQuagga.`

/** The outputs that show the page, or a trace of it. */
function traces(site) {
  return Object.entries(site.snapshot('public'))
    .filter(([file, text]) => /zebra|quagga|false\//i.test(file + text))
    .map(([file]) => file)
}

test('a page comes out at its publishDate, whatever its date, and goes at its expiryDate', async () => {
  const site = await builtSite(
    {
      ...SETTINGS,
      'content/b.md': '---\ndate: 2020-01-01\n---\n',
      'content/a.md': post('date: 2020-01-01\npublishDate: 2024-06-01\nexpiryDate: 2025-01-01'),
    },
    on('2024-05-31T23:59:59Z'),
  )
  assert.deepEqual(traces(site), [])
  await site.rebuild(on('2024-06-01'))
  assert.match(site.output('rss.xml'), /<pubDate>Sat, 01 Jun 2024.*Zebra/s)
  assert.match(site.output('a.html'), /1 January 2020|January 1, 2020/)
  assert.deepEqual((await site.rebuild(on('2024-12-31'))).ran, {})
  await site.rebuild(on('2025-01-01'))
  assert.deepEqual(traces(site), [])
})

test('a past publishDate brings out a page that is dated in the future', async () => {
  const site = await builtSite({
    'content/a.md': post('date: 2099-01-01\npublish_date: 2020-01-01'),
  })
  assert.ok(site.has('public/a.html'))
})

for (const keys of [
  'permalink: false',
  'publish: false',
  'Publish: no',
  'render: false',
  'headless: true',
  'build: {render: never}',
  '_build: {render: false}',
  'status: skip',
]) {
  test(`"${keys}" is no page, and in no list, feed, sitemap or index`, async () => {
    const site = await builtSite(
      {
        ...SETTINGS,
        'content/b.md': '---\ndate: 2020-01-01\n---\n',
        'content/zebra.md': post(`date: 2020-01-01\n${keys}`),
      },
      { drafts: true },
    )
    assert.deepEqual(traces(site), [])
  })
}

test('the pages of a section that is not rendered are listed by the folder above', async () => {
  const site = await builtSite({
    'content/notes/_index.md': '+++\nrender = false\n+++\n',
    'content/notes/a.md': '# Apple',
  })
  assert.ok(!site.has('public/notes/index.html'))
  assert.match(site.output('index.html'), /href="\/notes\/a.html"/)
  assert.doesNotMatch(site.output('notes/a.html'), /href="\/notes\/"/)
})

test('the other files of a headless bundle are no pages', async () => {
  const site = await builtSite({
    'content/parts/index.md': '---\nheadless: true\n---\n',
    'content/parts/zebra.md': 'Quagga',
  })
  assert.deepEqual(traces(site), [])
})

test('a page leaves the search and the sitemap however it asks to', async () => {
  const ways = {
    search: ['Search: false', 'search: {exclude: true}', 'in_search_index: false'],
    sitemap: [
      'sitemap: false',
      'Sitemap: {disable: true}',
      'robots: none',
      'robots: [noindex, follow]',
      'canonical: https://example.com/original/',
    ],
  }
  const site = await builtSite({ ...SETTINGS, 'content/a.md': 'Quagga' })
  const shownIn = () => [
    ...new Set([
      ...(traces(site).some((file) => file.startsWith('search/')) ? ['search'] : []),
      ...(site.output('sitemap.xml').includes('a.html') ? ['sitemap'] : []),
    ]),
  ]
  assert.deepEqual(shownIn(), ['search', 'sitemap'])
  for (const [place, spellings] of Object.entries(ways)) {
    for (const keys of spellings) {
      site.write('content/a.md', `---\n${keys}\n---\nQuagga`)
      await site.rebuild()
      assert.ok(!shownIn().includes(place), keys)
    }
  }
  site.write('content/a.md', '---\ncanonical: https://example.org/a.html\n---\nQuagga')
  await site.rebuild()
  assert.deepEqual(shownIn(), ['search', 'sitemap'])
})

test('_posts gets one warning, and _index.html is an index page', async () => {
  const site = await builtSite({
    'content/_posts/2024-01-05-x.md': 'Zebra',
    'content/_posts/2024-01-06-y.md': 'Zebra',
    'content/_drafts/z.md': 'Zebra',
    'content/guide/_index.html': '<p>Welcome</p>',
    'content/guide/a.md': '',
  })
  assert.deepEqual(said(site.report.warnings), [
    'content/_posts: the pages in _posts/ are not published, because its name starts with _',
  ])
  assert.deepEqual(traces(site), [])
  assert.match(site.output('guide/index.html'), /<p>Welcome<\/p>/)
})

test("another generator's template is not copied in silence", async () => {
  const { report } = await builtSite({
    'content/a.html': '{% extends "base.html" %}',
    'content/b.njk': '{# Home #}\n{% extends "base.njk" %}',
    'content/c.html': '<p>Write {% extends %} first.</p>',
    'static/d.html': '{% extends "base.html" %}',
  })
  const message = "this is another generator's template, and was published with its tags showing"
  assert.deepEqual(said(report.warnings), [
    `content/a.html:1: ${message}`,
    `content/b.njk:2: ${message}`,
  ])
})
