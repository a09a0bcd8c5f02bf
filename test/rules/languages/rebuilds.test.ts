import assert from 'node:assert/strict'
import { test } from 'node:test'
import { PAGES, SETTINGS, threeLanguages } from './site.ts'

const pagesIn = (written: string[]) => written.filter((file) => !file.includes('search/'))

test('editing a German text renders nothing in another language', async () => {
  const site = await threeLanguages()
  site.write('content/about.de.md', PAGES['content/about.de.md'].replace('Ende', 'Schluss'))
  const { ran, written } = await site.rebuild()
  assert.deepEqual([ran, pagesIn(written)], [{ markdown: 1, page: 1 }, ['de/about.html']])
  assert.deepEqual(
    written.filter((file) => !file.startsWith('de/')),
    [],
  )
})

test('a new translation renders its own lists and neighbours, and the page’s other versions', async () => {
  const site = await threeLanguages()
  site.write('content/posts/two.de.md', PAGES['content/posts/two.md'].replace('Two', 'Zwei'))
  const { ran, written } = await site.rebuild()
  assert.deepEqual(pagesIn(written), [
    'de/posts/index.html',
    'de/posts/one.html',
    'de/posts/two.html',
    'de/rss.xml',
    'de/tags/index.html',
    'de/tags/web/index.html',
    'de/tags/web/rss.xml',
    'posts/two.html',
    'sitemap.xml',
  ])
  assert.deepEqual(ran, { feed: 2, list: 3, markdown: 1, page: 3 })
})

test('a language’s title reaches its own pages alone', async () => {
  const site = await threeLanguages()
  site.write('sitegraph.yaml', SETTINGS.replace('Feldnotizen', 'Notizen'))
  const { written, ran } = await site.rebuild()
  assert.deepEqual(
    written.filter((file) => !file.startsWith('de/')),
    [],
  )
  assert.deepEqual(ran, { feed: 2, list: 4, page: 3 })
})

test('check lists what each language lacks, and still passes', async () => {
  const site = await threeLanguages()
  const { status, stdout } = site.run(['check'])
  assert.equal(status, 0)
  assert.match(
    stdout,
    /info de lacks 2 pages:\n {2}content\/en\/only.md\n {2}content\/posts\/two.md\n/,
  )
  assert.deepEqual(JSON.parse(site.run(['check', '--json']).stdout).untranslated.he, [
    'content/en/only.md',
    'content/posts/one.md',
    'content/posts/two.md',
  ])
})
