import assert from 'node:assert/strict'
import { test } from 'node:test'
import { builtSite } from '../../support/site.ts'

const post = (day: number, keys = '') => `---\ndate: 2024-01-0${day}\n${keys}\n---\nText.`
const SITE = {
  'sitegraph.yaml': 'title: Site\nurl: https://example.org/\nsearch: false\nsitemap: false',
  'content/notes/index.md': '---\ntitle: Notes\ndescription: Short ones\nfeed: true\n---\n',
  'content/notes/a.md': post(1),
  'content/notes/2024/b.md': post(2, 'best: true'),
  'content/notes/quiet.md': post(3, 'syndicated: false'),
  'content/c.md': post(4, 'best: true'),
  'content/best.md': '---\nfeed: true\npages: { where: { best: true }, sort: title }\n---\n',
}
const titlesIn = (feed: string) => [...feed.matchAll(/<title>(.*?)</g)].map(([, title]) => title)
const feedsIn = (html: string) =>
  [...html.matchAll(/rss\+xml" href="(.*?)"/g)].map(([, url]) => url)

test('a list with feed: true has a feed of its dated pages, and announces it', async () => {
  const site = await builtSite(SITE)
  assert.deepEqual(titlesIn(site.output('notes/rss.xml')), ['Notes · Site', 'B', 'A'])
  assert.deepEqual(titlesIn(site.output('best/rss.xml')), ['Best · Site', 'C', 'B'])
  assert.match(site.output('notes/rss.xml'), /<description>Short ones</)
  assert.match(site.output('best/rss.xml'), /<link>https:\/\/example.org\/best.html</)
  assert.deepEqual(feedsIn(site.output('notes/index.html')), ['/notes/rss.xml', '/rss.xml'])
  assert.deepEqual(feedsIn(site.output('best.html')), ['/best/rss.xml', '/rss.xml'])
  assert.deepEqual(feedsIn(site.output('c.html')), ['/rss.xml'])
})

test('an edit writes only the feeds that hold the page, and a feed goes with its key', async () => {
  const site = await builtSite(SITE)
  site.write('content/notes/a.md', `${post(1)}\n\nMore.`)
  const { ran, written } = await site.rebuild()
  assert.deepEqual(
    [ran, written],
    [{ feed: 2, markdown: 1, page: 1 }, ['notes/a.html', 'notes/rss.xml', 'rss.xml']],
  )
  site.write('content/notes/index.md', '---\ntitle: Notes\ndescription: Short ones\n---\n')
  assert.deepEqual((await site.rebuild()).removed, ['notes/rss.xml'])
})
