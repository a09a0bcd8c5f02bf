import assert from 'node:assert/strict'
import { test } from 'node:test'
import { pathToFileURL } from 'node:url'
import type { Page } from 'playwright-core'
import { inBrowser, newPage, serveFolder } from '../../support/browser.ts'
import type { Files } from '../../support/folder.ts'
import { builtSite } from '../../support/site.ts'

const FILLER = 'Nothing of note is said here. '.repeat(20)
const FILES = {
  'content/cook/index.md': `# Kitchen\n\nPots.\n\n## Sweet\n\n${FILLER}A crème brûlée needs a torch. ${FILLER}\n\n###### Small print\n\nMind the torch.`,
  'content/ja.md': '# 案内\n\n## 使い方\n\nこれは静的サイトを生成する道具です。猫も使えます。',
  'content/odd.md': '---\ntitle: <script>alert(1)</script>\n---\nA `<img src=x>` hazard.',
  'content/torch.md': '# Torch\n\nA flame.',
}

async function opened(settings = '', files: Files = FILES, base = '/') {
  const site = await builtSite({ ...files, 'sitegraph.yaml': settings })
  const page = await newPage()
  const url = await serveFolder(site.path('public'), base)
  await page.goto(`${url}404.html`)
  return { site, page, url }
}

/** Each result as its link and its text, with [marks]. */
async function search(page: Page, text: string, url: string) {
  await page.getByRole('searchbox').fill('')
  await page.getByRole('searchbox').fill(text)
  await page.getByRole('status').filter({ hasNotText: 'Searching' }).waitFor()
  const links = await page.$$eval('.sg-results a', (all) =>
    all.map((link) =>
      [link.href, ...[...link.children].map(({ innerHTML }) => innerHTML)].join(' | '),
    ),
  )
  return links.map((link) =>
    link.replace(url, '').replaceAll('<mark>', '[').replaceAll('</mark>', ']'),
  )
}

test('each section is a result, with the passage that matched', inBrowser, async () => {
  const { page, url } = await opened('url: https://example.org/x/', FILES, '/x/')
  const [first, ...rest] = await search(page, 'torch', url)
  assert.equal(first, 'torch.html#torch | [Torch] | A flame.')
  assert.equal(rest.length, 2)
  assert.match(
    rest[0],
    /^cook\/#sweet \| Kitchen \| Sweet \| ….{20,50} needs a \[torch\]\. .{60,140}…$/,
  )
  assert.equal(rest[1], 'cook/#small-print | Kitchen | Small print | Mind the [torch].')
  assert.deepEqual(await search(page, 'kitchen mind', url), [
    'cook/#small-print | [Kitchen] | Small print | [Mind] the torch.',
  ])
  assert.deepEqual(await search(page, 'torch hazard', url), [])
  assert.equal(await page.getByRole('status').textContent(), 'Nothing was found.')
})

test('search.depth joins deeper sections to the one above', inBrowser, async () => {
  const { page, url } = await opened('search: {depth: 2}')
  assert.match((await search(page, 'mind', url)).join('\n'), /^cook\/#sweet .*$/)
})

test(
  'accents, prefixes and unspaced text are found, and markup stays text',
  inBrowser,
  async () => {
    const { page, url } = await opened()
    const marks = async (text: string) => (await search(page, text, url)).join().match(/\[.*?\]/g)
    assert.deepEqual(await marks('CREME brul'), ['[crème]', '[brûlée]'])
    assert.deepEqual(await marks('flâme'), ['[flame]'])
    assert.deepEqual(await marks('静的サイト'), ['[静的サイト]'])
    assert.deepEqual(await marks('猫'), ['[猫]'])
    assert.deepEqual(await marks('サイト静的'), null)
    assert.deepEqual(await marks('constructor'), null)
    assert.deepEqual(await search(page, 'hazard', url), [
      'odd.html | &lt;script&gt;alert(1)&lt;/script&gt; | A &lt;img src=x&gt; [hazard].',
    ])
  },
)

test('it works by keyboard, and fetches nothing before the first letter', inBrowser, async () => {
  const { page, url } = await opened()
  const fetched = () =>
    page.evaluate(
      () =>
        performance.getEntriesByType('resource').filter(({ name }) => name.includes('search/'))
          .length,
    )
  await page.keyboard.press('/')
  assert.equal(await fetched(), 0)
  await page.keyboard.type('torch')
  await page.waitForSelector('.sg-results a')
  assert.ok((await fetched()) > 0)
  await page.keyboard.press('Escape')
  assert.equal(await page.isVisible('.sg-results'), false)
  for (const key of ['ArrowDown', 'ArrowDown', 'ArrowDown', 'ArrowUp', 'Enter'])
    await page.keyboard.press(key)
  await page.waitForURL(`${url}cook/#sweet`)

  await page.keyboard.press('Control+k')
  await page.keyboard.type('flame\n')
  await page.waitForURL(`${url}torch.html#torch`)
})

test('with relativeUrls it works from a disk', inBrowser, async () => {
  const { site, page } = await opened('relativeUrls: true')
  const url = `${pathToFileURL(site.path('public'))}/`
  await page.goto(`${url}cook/index.html`)
  assert.deepEqual(await search(page, 'pots', url), ['cook/index.html#kitchen | Kitchen | [Pots].'])
})

test('a part that fails to load is reported, and asked for again', inBrowser, async () => {
  const { page, url } = await opened('theme: {words: {searchFailed: Kaputt}}')
  await page.route('**/terms-*', (route) => route.abort(), { times: 1 })
  assert.deepEqual(await search(page, 'flame', url), [])
  assert.equal(await page.getByRole('status').textContent(), 'Kaputt')
  assert.equal((await search(page, 'flame', url)).length, 1)
})

test('in a split index, a query loads a few parts and reaches every match', inBrowser, async () => {
  const files = Array.from({ length: 330 }, (_, at) => [
    `content/d/${at}.md`,
    `unique${at}x ${at % 10 === 0 ? 'tenth' : 'other'} common`,
  ])
  const { page, url } = await opened('', Object.fromEntries(files))
  const loaded: string[] = []
  page.on('request', (request) => loaded.push(/search\/([a-z]+)/.exec(request.url())?.[1] ?? ''))
  assert.deepEqual(await search(page, 'common unique123x', url), [
    'd/123.html | 123 | [unique123x] other [common]',
  ])
  assert.deepEqual(loaded.filter(Boolean), ['search', ...Array(8).fill('terms'), 'text'])

  assert.equal((await search(page, 'tenth common', url)).length, 10)
  for (const count of ['20+', '30+', '33']) {
    await page.getByRole('button', { name: 'More results' }).click()
    await page.getByText(`Results: ${count}`, { exact: true }).waitFor()
  }
  assert.equal(new Set(await page.locator('.sg-results a').allTextContents()).size, 33)
})

const firstOf = async (page: Page, text: string, url: string) =>
  (await search(page, text, url))[0]?.replace(/[#|].*/, '').trim()

test('a page about a word comes before a long one with a heading on it', inBrowser, async () => {
  const { page, url } = await opened('', {
    'content/log.md': `# Releases\n\n## Plugins\n\nOne plugin.\n\n${`## 1.0\n\n${FILLER}\n\n`.repeat(40)}`,
    'content/own.md': `# Writing your plugins\n\n${'A plugin hooks in. '.repeat(9)}`,
  })
  assert.equal(await firstOf(page, 'plugins', url), 'own.html')
})

test("other forms of a word are found by each page's language", inBrowser, async () => {
  const { page, url } = await opened('', {
    'content/en.md': '# Deploying\n\nHäuser and a theme.',
    'content/de.md': '---\nlanguage: de-AT\n---\nDie Häuser.',
    'content/fr.md': '---\nlocale: fr_FR\n---\nLes pages générées.',
    'content/ru.md': '---\nlanguage: ru\n---\nКрасивый дом.',
  })
  const marks = async (text: string) => (await search(page, text, url)).join().match(/\[.*?\]/g)
  assert.deepEqual(await marks('deployment'), ['[Deploying]'])
  assert.deepEqual(await marks('themes'), ['[theme]'])
  assert.deepEqual(await marks('Hauses'), ['[Häuser]'])
  assert.deepEqual(await marks('générer'), ['[générées]'])
  assert.deepEqual(await marks('красивая'), ['[Красивый]'])
})

test('one slip is forgiven, anywhere in a word and in a split index', inBrowser, async () => {
  const filler = Array.from({ length: 330 }, (_, at) => [`content/d/${at}.md`, `w${at}`])
  const { page, url } = await opened('', {
    ...Object.fromEntries(filler),
    ...FILES,
    'content/callouts.md': '',
  })
  for (const slip of ['kitchn', 'kitchhen', 'kithcen', 'iktchen', 'itchen', 'jitchen pots'])
    assert.equal(await firstOf(page, slip, url), 'cook/', slip)
  assert.equal(await page.getByRole('status').textContent(), 'Results: 1 · kitchen pots')
  assert.equal(await firstOf(page, 'calout', url), 'callouts.html')
  for (const other of ['kichn', 'w9999', 'pts'])
    assert.deepEqual(await search(page, other, url), [])
})

test('the words are marked on the page that is reached, until Escape', inBrowser, async () => {
  const { page, url } = await opened()
  const marks = () => page.locator('main mark').allTextContents()
  await page.getByRole('searchbox').fill('torches kitchen')
  await page.locator('.sg-results a').first().click()
  await page.waitForSelector('main mark')
  assert.deepEqual(await marks(), ['Kitchen', 'torch', 'torch'])
  await search(page, 'mind', url)
  await page.locator('.sg-results a').first().click()
  assert.deepEqual(await marks(), ['Mind'])
  await page.keyboard.press('Escape')
  assert.deepEqual(await marks(), [])
  await page.reload()
  assert.deepEqual(await marks(), [])
})
