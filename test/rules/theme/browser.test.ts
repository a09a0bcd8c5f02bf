import assert from 'node:assert/strict'
import { test } from 'node:test'
import { pathToFileURL } from 'node:url'
import type { Page } from 'playwright-core'
import { faultsIn, inBrowser, newPage, serveFolder } from '../../support/browser.ts'
import { builtSite, TestSite } from '../../support/site.ts'
import { SAMPLER } from './sampler.ts'

const PHONE = { width: 360, height: 740 }
const DESK = { width: 1360, height: 900 }

async function served(theme = '{}') {
  const settings = `title: Field notes\nurl: https://example.org/\npaginate: 2\ntheme: ${theme}`
  const site = await builtSite({ ...SAMPLER, 'sitegraph.yaml': settings }, { drafts: true })
  return serveFolder(site.path('public'))
}

const styleOf = (page: Page, selector: string, property: string) =>
  page.$eval(
    selector,
    (element, name) => getComputedStyle(element).getPropertyValue(name),
    property,
  )

for (const preset of ['default', 'terminal']) {
  for (const colorScheme of ['light', 'dark'] as const) {
    test(`axe finds nothing in the ${preset} preset, in ${colorScheme}`, inBrowser, async () => {
      const url = await served(`{preset: ${preset}, tagline: A sampler, footer: "[Home](/)"}`)
      const page = await newPage({ colorScheme, viewport: DESK, reducedMotion: 'reduce' })
      for (const path of ['posts/', 'tags/', '404.html', 'posts/all.html']) {
        await page.goto(url + path)
        assert.deepEqual(await faultsIn(page), [], path)
      }
      await page.setViewportSize(PHONE)
      await page.getByRole('button', { name: 'Menu' }).click()
      assert.deepEqual(await faultsIn(page), [], 'the menu')
      await page.keyboard.press('Escape')
      await page.getByRole('searchbox').fill('steps')
      await page.waitForSelector('.sg-results a')
      assert.deepEqual(await faultsIn(page), [], 'the results')
    })
  }
}

test('on a phone, the menu and the contents unfold with no script', inBrowser, async () => {
  const page = await newPage({ viewport: PHONE, javaScriptEnabled: false })
  await page.goto(`${await served()}guide/start.html`)
  const inMenu = page.locator('.sg-menu').getByText('Going on')
  const inContents = page.locator('.sg-contents').getByText('Two')
  const shown = () => Promise.all([inMenu.isVisible(), inContents.isVisible()])
  assert.deepEqual(await shown(), [false, false])
  assert.equal(await page.isVisible('input'), false)

  await page.getByText('On this page').click()
  await page.getByRole('button', { name: 'Menu' }).click()
  assert.deepEqual(await shown(), [true, true])
  await page.keyboard.press('Escape')
  assert.deepEqual(await shown(), [false, true])
  await page.getByRole('button', { name: 'Menu' }).click()
  await inMenu.click()
  await page.waitForURL(/guide\/next.html/)
})

test('on a desk, both stand beside the text, under a header that stays', inBrowser, async () => {
  const page = await newPage({ viewport: { ...DESK, height: 400 } })
  const url = await served()
  const requests: string[] = []
  page.on('request', (request) => requests.push(request.url().replace(url, '')))
  await page.goto(`${url}posts/all.html`)
  await page.locator('.sg-contents').getByText('Code').click()
  await page.waitForSelector('.sg-contents [aria-current][href="#code"]')
  const [header, menu, heading, contents] = await Promise.all(
    ['.sg-header', '.sg-menu', '#code', '.sg-contents ul'].map((one) =>
      page.locator(one).first().boundingBox(),
    ),
  )
  assert.ok(header && menu && heading && contents)
  assert.ok(header.y === 0 && heading.y > header.height)
  assert.ok(menu.x + menu.width < heading.x && heading.x + heading.width < contents.x)
  assert.deepEqual(requests.filter((one) => one !== 'favicon.ico').sort(), [
    'posts/all.html',
    'theme.css',
    'theme.js',
  ])
})

test('a folder has a look of its own, and paper has none', inBrowser, async () => {
  const url = await served(
    '{accent: "#a00", dark: {background: "#010203"}, folders: {guide: {colorScheme: light, accent: "#00a"}}}',
  )
  const page = await newPage({ colorScheme: 'dark' })
  await page.goto(`${url}guide/start.html`)
  assert.equal(await styleOf(page, '[rel=next]', 'color'), 'rgb(0, 0, 170)')
  assert.equal(await styleOf(page, 'html', 'background-color'), 'rgb(253, 252, 249)')
  await page.goto(`${url}posts/all.html`)
  assert.equal(await styleOf(page, 'html', 'background-color'), 'rgb(1, 2, 3)')
  await page.emulateMedia({ media: 'print' })
  assert.equal(await styleOf(page, 'h1', 'color'), 'rgb(0, 0, 0)')
  assert.equal(await page.isVisible('.sg-header, .sg-menu >> visible=true'), false)
})

test('code is copied without its line numbers, and nothing moves unasked', inBrowser, async () => {
  const page = await newPage({
    permissions: ['clipboard-read', 'clipboard-write'],
    reducedMotion: 'reduce',
  })
  await page.goto(`${await served()}posts/all.html`)
  await page.getByRole('button', { name: 'Copy' }).click()
  await page.getByText('Copied').waitFor()
  assert.match(await page.evaluate('navigator.clipboard.readText()'), /^@cached.*\ndef greet/)
  assert.equal(await styleOf(page, 'main a', 'transition-duration'), '0s')
})

test('code runs left to right in a page that does not', inBrowser, async () => {
  const site = await builtSite({
    'sitegraph.yaml': 'language: fa',
    'content/a.md': 'گزینهٔ `--help` را بزنید',
  })
  const page = await newPage()
  await page.goto(`${await serveFolder(site.path('public'))}a.html`)
  const [dash, letter] = await page.$eval('code', ({ firstChild }) =>
    [0, 2].map((at) => {
      const range = new Range()
      range.setStart(firstChild, at)
      range.setEnd(firstChild, at + 1)
      return range.getBoundingClientRect().x
    }),
  )
  assert.ok(dash < letter)
})

test('the starters have no axe finding, and ask no other host', inBrowser, async () => {
  const paths = { docs: ['', 'guide/', 'guide/writing/'], blog: ['', 'archive/', 'posts/welcome/'] }
  for (const [starter, pages] of Object.entries(paths)) {
    const site = new TestSite()
    site.run(['init', '--starter', starter])
    await site.build()
    const url = await serveFolder(site.path('public'))
    for (const [colorScheme, viewport] of [
      ['light', DESK],
      ['dark', PHONE],
    ] as const) {
      const page = await newPage({ colorScheme, viewport, reducedMotion: 'reduce' })
      const requests: string[] = []
      page.on('request', (request) => requests.push(request.url()))
      for (const path of pages) {
        await page.goto(url + path)
        assert.deepEqual(await faultsIn(page), [], `${starter} ${path} ${colorScheme}`)
      }
      assert.deepEqual(
        requests.filter((one) => !one.startsWith(url)),
        [],
      )
    }
  }
})

test(
  'the switch goes round, and its choice holds before any script has loaded',
  inBrowser,
  async () => {
    const url = await served('{folders: {guide: {colorScheme: light}}}')
    const page = await newPage({ colorScheme: 'dark', viewport: DESK })
    const [light, dark] = ['rgb(253, 252, 249)', 'rgb(21, 24, 28)']
    const state = async () => [
      await page.getAttribute('.sg-scheme', 'aria-label'),
      await styleOf(page, 'html', 'background-color'),
    ]
    await page.goto(`${url}posts/all.html`)
    for (const expected of [
      ['light', light],
      ['dark', dark],
      ['automatic', dark],
      ['light', light],
    ]) {
      await page.click('.sg-scheme')
      assert.deepEqual(await state(), [`Colours: ${expected[0]}`, expected[1]])
    }
    assert.deepEqual(await faultsIn(page), [])
    await page.route('**/theme.js', (route) => route.abort())
    await page.goto(`${url}posts/`)
    assert.deepEqual(await state(), ['Colours', light])
    await page.goto(`${url}guide/`)
    assert.equal(await page.isVisible('.sg-scheme'), false)
  },
)

test('folders open in place, and lead to their page where they cannot', inBrowser, async () => {
  const site = await builtSite({
    'sitegraph.yaml': 'relativeUrls: true',
    'content/a/one.md': '',
    'content/b/inner/two.md': '',
  })
  const [page, url] = [await newPage({ viewport: DESK }), await serveFolder(site.path('public'))]
  await page.goto(`${url}a/one.html`)
  await page.click('summary[aria-label=B]')
  await page.click('summary[aria-label=Inner]')
  await page.locator('.sg-menu').getByText('Two').click()
  await page.waitForURL(`${url}b/inner/two.html`)

  await page.goto(pathToFileURL(site.path('public/a/one.html')).href)
  await page.click('summary[aria-label=B]')
  await page.locator('[aria-busy=false]').getByText('More…').click()
  await page.waitForURL(/public\/b\/index.html$/)
})
