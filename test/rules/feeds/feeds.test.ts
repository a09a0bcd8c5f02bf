import assert from 'node:assert/strict'
import { spawnSync } from 'node:child_process'
import { test } from 'node:test'
import { sitemapFiles } from '../../../rules/feeds/sitemap-files.ts'
import { BARE, builtSite, said } from '../../support/site.ts'

const PYTHON = ['/usr/bin/python3', 'python3'].find(
  (python) => spawnSync(python, ['-c', 'import feedparser']).status === 0,
)
const withReader = { skip: PYTHON ? false : "Python's feedparser is not installed" }

/** A feed as an independent reader sees it, with titles as the text that it would show. */
function parsed(file: string) {
  const script = `import feedparser, html, json, sys
feed = feedparser.parse(sys.argv[1])
text = lambda detail: html.unescape(detail.value) if 'html' in detail.type else detail.value
print(json.dumps({'bozo': bool(feed.bozo), 'title': text(feed.feed.title_detail), 'entries': [
  {'title': text(e.title_detail), 'id': e.id, 'author': e.get('author'), 'html': e.content[0].value,
   'tags': [t.term for t in e.get('tags', [])], 'day': list(e.published_parsed[:4])} for e in feed.entries]}))`
  return JSON.parse(spawnSync(PYTHON, ['-c', script, file], { encoding: 'utf8' }).stdout)
}

const SETTINGS =
  'url: https://example.org/blog/\ntitle: R&D < 2\nfeed: { formats: [rss, atom, json] }'
const HARD = `---
title: "Vec<T> & \\"x\\" ]]> \\x01"
date: 2024-01-05 23:30 -0500
author: A & B
tags: [a<b, R&D]
---
One\x02 <b>]]> two ]]></b> ![p](p.png) [b](#end) [c](gone.md)`

test('RSS and Atom stay well formed, with text as text and absolute URLs', withReader, async () => {
  const site = await builtSite({
    ...BARE,
    'sitegraph.yaml': SETTINGS,
    'content/posts/a.md': HARD,
    'content/posts/p.png': '',
  })
  for (const file of ['rss.xml', 'atom.xml', 'tags/r-and-d/rss.xml']) {
    const { bozo, title, entries } = parsed(site.path(`public/${file}`))
    const [{ html, ...entry }] = entries
    assert.equal(bozo, false, file)
    assert.ok(title.endsWith('R&D < 2'), title)
    const id = 'https://example.org/blog/posts/a.html'
    assert.deepEqual(entry, {
      title: 'Vec<T> & "x" ]]>',
      id,
      author: 'A & B',
      tags: ['a<b', 'R&D'],
      day: [2024, 1, 6, 4],
    })
    assert.deepEqual(html.match(/https:[^"]+/g), [
      'https://example.org/blog/posts/p.png',
      `${id}#end`,
      'https://example.org/blog/posts/gone.md',
    ])
  }
})

const itemsOf = (site) => JSON.parse(site.output('feed.json')).items

test('a feed holds the newest dated pages, in full or down to the fold', async () => {
  const site = await builtSite({
    ...BARE,
    'sitegraph.yaml': 'url: https://example.org/\nfeed: { formats: json, limit: 3 }',
    'content/2020-01-01-oldest.md': '',
    'content/2020-01-02-revived.md': '---\nsyndication_date: 2024-06-01\ntitle: 1984\n---\n',
    'content/2024-01-01-full.md': 'One.\n\nTwo.',
    'content/2024-01-02-folded.md': 'One.\n\n___\n\nTwo.',
    'content/2024-01-03-quiet.md': '---\nsyndicated: false\n---',
    'content/undated.md': '',
  })
  assert.deepEqual(
    itemsOf(site).map(({ title, content_html }) => [title, content_html.trim()]),
    [
      ['1984', ''],
      ['Folded', '<p>One.</p>'],
      ['Full', '<p>One.</p>\n<p>Two.</p>'],
    ],
  )
  assert.ok(itemsOf(site).every(({ id, url }) => id === url))
  assert.ok(!site.has('public/rss.xml'))
})

test('the default feed is RSS with fifty items, and pages announce it', async () => {
  const posts = Array.from({ length: 52 }, (_, at) => [
    `content/${1950 + at}-01-01-p.md`,
    '---\ntags: x\n---',
  ])
  const site = await builtSite({
    'sitegraph.yaml': 'url: https://example.org/b/\nsearch: false',
    ...Object.fromEntries(posts),
  })
  assert.equal(site.output('rss.xml').split('<item>').length - 1, 50)
  assert.match(
    site.output('index.html'),
    /<link rel="alternate" type="application\/rss\+xml"[^>]* href="\/b\/rss.xml"/,
  )
  assert.match(site.output('tags/x/index.html'), /href="\/b\/tags\/x\/rss.xml"/)
})

test('with no url, one warning says that feeds need it', async () => {
  const site = await builtSite({ ...BARE, 'content/2024-01-01-a.md': '---\ntags: x, y\n---' })
  assert.deepEqual(said(site.report.warnings), [
    "sitegraph.yaml: feeds need the site's url, so none was written",
  ])
  assert.deepEqual(
    site.outputs().filter((file) => /xml|robots/.test(file)),
    [],
  )
  site.write('sitegraph.yaml', 'feed: false')
  assert.deepEqual((await site.rebuild()).warnings, [])
})

test('the sitemap lists what may be indexed, and robots.txt names it', async () => {
  const site = await builtSite({
    ...BARE,
    'sitegraph.yaml': 'url: https://example.org/b/',
    'content/a&b.md': '---\ndate: 2024-01-05\nupdated: 2024-02-01\naliases: old.html\n---',
    'content/hidden.md': '---\nrobots: noindex\n---',
    'content/draft.md': '---\ndraft: true\n---',
  })
  assert.deepEqual(site.output('sitemap.xml').match(/<url>.*/g), [
    '<url><loc>https://example.org/b/</loc></url>',
    '<url><loc>https://example.org/b/a%26b.html</loc><lastmod>2024-02-01</lastmod></url>',
  ])
  assert.match(site.output('robots.txt'), /^Sitemap: https:\/\/example.org\/b\/sitemap.xml$/m)
})

test('a sitemap is split past 50,000 URLs', () => {
  const counts = (length: number) =>
    sitemapFiles(
      'https://example.org/',
      Array.from({ length }, (_, at) => ({ url: `u${at}` })),
    ).map(([path, xml]) => [path, xml.split('<loc>').length - 1])
  assert.deepEqual(counts(50_000), [['sitemap.xml', 50_000]])
  assert.deepEqual(counts(50_001), [
    ['sitemap.xml', 2],
    ['sitemap-1.xml', 50_000],
    ['sitemap-2.xml', 1],
  ])
})

test('it is also split past 50 MB, which many languages reach with far fewer URLs', () => {
  const urlOf = (language: string, page: number) =>
    `https://example.org/${language}/${'я'.repeat(40)}/${page}.html`
  const languages = Array.from({ length: 40 }, (_, at) => `l${at}`)
  const addresses = Array.from({ length: 262 }).flatMap((_, page) => {
    const alternates = languages.map((language) => ({ language, url: urlOf(language, page) }))
    return alternates.map(({ url }) => ({ url, alternates }))
  })
  const [[, index], ...parts] = sitemapFiles('https://example.org/', addresses)
  assert.deepEqual(index.match(/sitemap-\d\.xml/g), ['sitemap-1.xml', 'sitemap-2.xml'])
  const [first, second] = parts.map(([, xml]) => Buffer.byteLength(xml))
  assert.ok(first > 49_900_000 && first <= 50_000_000 && second < first)
  const urls = parts.flatMap(([, xml]) => xml.match(/(?<=<loc>)[^<]+/g))
  assert.deepEqual(urls, addresses.map(({ url }) => url).sort())
})

test('the JSON Feed is version 1.1, and keeps the keys of 1.0', async () => {
  const site = await builtSite({
    'sitegraph.yaml': 'url: https://example.org/\nauthor: Ada\nfeed: {formats: [json]}',
    'content/a.md': '---\ndate: 2024-01-05\nauthors: [Bo, Cy]\nlanguage: de\n---\n',
  })
  const { version, author, authors, language, items } = JSON.parse(site.output('feed.json'))
  assert.deepEqual(
    [version, author.name, authors, language],
    ['https://jsonfeed.org/version/1.1', 'Ada', [{ name: 'Ada' }], 'en'],
  )
  assert.deepEqual([items[0].authors, items[0].language], [[{ name: 'Bo' }, { name: 'Cy' }], 'de'])
  assert.match(items[0].author.name, /^Bo/)
})

test('a format may have another name, which pages announce', async () => {
  const site = await builtSite({
    'sitegraph.yaml':
      'url: https://example.org/\nfeed: { formats: [atom], names: { atom: feed.xml } }',
    'content/2024-01-05-a.md': 'A',
  })
  assert.match(site.output('feed.xml'), /<feed.*https:\/\/example.org\/feed.xml/s)
  assert.match(site.output('index.html'), /atom\+xml" href="\/feed.xml"/)
  site.edit('sitegraph.yaml', 'feed.xml', 'rss.xml')
  assert.equal((await site.build()).errors[0].message, 'a feed cannot be named "rss.xml"')
})
