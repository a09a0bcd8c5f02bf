import assert from 'node:assert/strict'
import { test } from 'node:test'
import { pathToFileURL } from 'node:url'
import type { Page } from 'playwright-core'
import { faultsIn, inBrowser, newPage, serveFolder } from '../../support/browser.ts'
import type { Files } from '../../support/folder.ts'
import { builtSite, TestSite } from '../../support/site.ts'

const DESK = { width: 1280, height: 800 }
const PHONE = { width: 360, height: 700 }

/** A site with no theme, whose header has the search box. */
const designed = (settings = '', files: Files = {}) =>
  builtSite({
    'sitegraph.yaml': `theme: false\n${settings}`,
    'templates/base.hbs': `<!doctype html><html lang="{{head.language}}" dir="{{head.dir}}">
      <head>{{> sitegraph/head}}<link rel="stylesheet" href="{{asset "site.css"}}"></head>
      <body><header>{{> sitegraph/search}}</header><main>{{> @partial-block}}</main></body></html>`,
    'assets/site.css': '',
    'content/deep/down.md': 'Nothing here.',
    'content/torch.md': 'A flame.',
    ...files,
  })

/** Types a query, and gives the status line and the results' links. */
async function search(page: Page, text: string) {
  await page.getByRole('searchbox').fill('')
  await page.getByRole('searchbox').fill(text)
  const status = page.getByRole('status').filter({ hasNotText: '…' })
  await status.waitFor()
  const links = await page.$$eval('.sg-results a', (all) => all.map(({ href }) => href))
  return [await status.textContent(), ...links]
}

const styleOf = (page: Page, selector: string, name: string) =>
  page.$eval(selector, (one, key) => getComputedStyle(one).getPropertyValue(key), name)

test('the box fetches nothing until it is used, and works under a base', inBrowser, async () => {
  const site = await designed('url: https://example.org/x/')
  const url = await serveFolder(site.path('public'), '/x/')
  const page = await newPage()
  const fetched: string[] = []
  page.on('request', (request) => fetched.push(request.url()))
  await page.goto(`${url}deep/down.html`)
  await page.getByRole('searchbox').focus()
  assert.doesNotMatch(fetched.join(), /search/)
  assert.deepEqual(await search(page, 'flame'), ['Results: 1', `${url}torch.html`])
  assert.equal(await page.getByText('More results').isVisible(), false)
  assert.deepEqual(await search(page, 'zebra'), ['Nothing was found.'])
  assert.equal(fetched.filter((one) => one.endsWith('search.js')).length, 1)
})

test('with relativeUrls it works from a disk', inBrowser, async () => {
  const site = await designed('relativeUrls: true')
  const url = pathToFileURL(site.path('public')).href
  const page = await newPage()
  await page.goto(`${url}/deep/down.html`)
  assert.deepEqual(await search(page, 'flame'), ['Results: 1', `${url}/torch.html`])
})

test("a second language has its own index, and its words or the site's", inBrowser, async () => {
  const site = await designed('url: /x/\nlanguages: { de: {} }', {
    'content/de/fackel.md': 'Eine Flamme.',
    'data/words/de.yaml': 'results: \'"Funde" <b>\'',
  })
  const url = await serveFolder(site.path('public'), '/x/')
  const page = await newPage()
  await page.goto(`${url}de/`)
  assert.equal(await page.getByRole('searchbox').getAttribute('aria-label'), 'Suchen')
  assert.deepEqual(await search(page, 'flamme'), ['"Funde" <b> 1', `${url}de/fackel.html`])
  assert.equal((await search(page, 'nothing')).length, 1)
})

test(
  'it says when its script fails, tries again, and keeps an early Enter',
  inBrowser,
  async () => {
    const url = await serveFolder((await designed()).path('public'))
    const page = await newPage()
    await page.goto(url)
    await page.route('**/search.js', (route) => route.abort(), { times: 1 })
    await page.getByRole('searchbox').fill('fla')
    assert.equal(
      await page.locator('input:invalid').evaluate((input) => input.validationMessage),
      'The search could not be loaded. Try again.',
    )
    const held = new Promise((hold) => page.route('**/search.js', hold))
    await page.getByRole('searchbox').fill('flame')
    await page.keyboard.press('Enter')
    await (await held).continue()
    await page.waitForURL(`${url}torch.html`)
  },
)

test('the results stay in the window wherever the box is', inBrowser, async () => {
  const site = await designed('', { 'assets/site.css': 'header { display: flex }' })
  const url = await serveFolder(site.path('public'))
  for (const viewport of [DESK, PHONE]) {
    const page = await newPage({ viewport })
    await page.goto(url)
    for (const dir of ['ltr', 'rtl']) {
      for (const place of ['start', 'center', 'end']) {
        await page.evaluate(`document.dir = '${dir}'`)
        await page.evaluate(`document.querySelector('header').style.justifyContent = '${place}'`)
        await search(page, 'flame')
        const { x, width } = await page.locator('.sg-results').boundingBox()
        assert.ok(x >= 0 && x + width <= viewport.width, `${dir} ${place}: ${x} + ${width}`)
      }
    }
  }
})

test("a design's rules for the results win, and its reset does not", inBrowser, async () => {
  const site = await designed('', {
    'assets/site.css': '* { padding: 0 } .sg-results { border-radius: 9px }',
  })
  const page = await newPage()
  await page.goto(await serveFolder(site.path('public')))
  await search(page, 'flame')
  assert.equal(await styleOf(page, '.sg-results', 'border-radius'), '9px')
  assert.equal(await styleOf(page, '.sg-results', 'padding'), '8px')
})

test('there is no box without scripts, or with search off', inBrowser, async () => {
  const page = await newPage({ javaScriptEnabled: false })
  await page.goto(await serveFolder((await designed()).path('public')))
  assert.equal(await page.locator('.sg-search input').isVisible(), false)
  assert.match((await designed('search: false')).output('torch.html'), /<header><\/header>/)
})

test("markdown.css suits the page's scheme, and marks a wide line whole", inBrowser, async () => {
  const site = await designed('', {
    'assets/site.css': '@import "sitegraph/markdown.css";',
    'content/code.md': `\`\`\`js hl_lines="1"\nlet a\nlet ${'b'.repeat(200)}\n\`\`\``,
  })
  const page = await newPage({ colorScheme: 'dark', viewport: PHONE })
  await page.goto(`${await serveFolder(site.path('public'))}code.html`)
  assert.equal(await styleOf(page, '.hljs-keyword', 'color'), 'rgb(166, 32, 106)')
  await page.addStyleTag({ content: ':root { color-scheme: light dark }' })
  assert.equal(await styleOf(page, '.hljs-keyword', 'color'), 'rgb(245, 147, 196)')
  const { width } = await page.locator('.hll').boundingBox()
  assert.ok(width >= (await page.$eval('pre', (pre) => pre.scrollWidth)) - 1)
})

test('the theme starter has no axe finding, also with results open', inBrowser, async () => {
  const site = new TestSite()
  site.run(['init', '--starter', 'theme'])
  await site.build()
  const url = await serveFolder(site.path('public'))
  for (const [colorScheme, viewport] of [
    ['light', DESK],
    ['dark', PHONE],
  ] as const) {
    const page = await newPage({ colorScheme, viewport })
    for (const path of ['', 'posts/tour/', 'posts/markdown/', 'tags/', '404.html']) {
      await page.goto(url + path)
      assert.deepEqual(await faultsIn(page), [], `${path} ${colorScheme}`)
    }
    assert.equal(
      (await search(page, 'callouts'))[1],
      `${url}posts/markdown/#callouts-and-quotations`,
    )
    assert.deepEqual(await faultsIn(page), [], `results ${colorScheme}`)
  }
})
