import assert from 'node:assert/strict'
import { test } from 'node:test'
import { faultsIn, inBrowser, newPage, serveFolder } from '../../support/browser.ts'
import { threeLanguages } from './site.ts'

async function opened(path: string, options = {}) {
  const site = await threeLanguages({ 'content/de/x.md': '---\npath: /impressum/\n---\nAn owl.' })
  const root = await serveFolder(site.path('public'))
  const page = await newPage(options)
  await page.goto(root + path)
  return { page, root }
}

test('the switcher leads to the same page, or else home, with no script', inBrowser, async () => {
  const { page, root } = await opened('posts/one.html', { javaScriptEnabled: false })
  for (const [name, path] of [
    ['Deutsch', 'de/posts/one.html'],
    ['עברית', 'he/'],
  ]) {
    await page.locator('.sg-languages summary').click()
    await page.getByRole('link', { name }).click()
    assert.equal(page.url(), root + path)
  }
  assert.equal(await page.locator('html').getAttribute('dir'), 'rtl')
})

test('the search finds only the page’s language, and speaks it', inBrowser, async () => {
  const { page, root } = await opened('de/posts/one.html')
  await page.getByRole('searchbox', { name: 'Suchen' }).fill('owl')
  await page.getByText('Ergebnisse: 1').waitFor()
  assert.equal(await page.locator('.sg-results a').getAttribute('href'), `${root}impressum/`)
  await page.getByRole('searchbox').fill('Eule')
  await page.locator(`.sg-results a[href^="${root}de/about.html"]`).waitFor()
})

test('axe finds nothing in an open switcher, right to left or on a phone', inBrowser, async () => {
  const { page } = await opened('he/about.html')
  await page.locator('.sg-languages summary').click()
  assert.deepEqual(await faultsIn(page), [])
  await page.setViewportSize({ width: 360, height: 740 })
  assert.deepEqual(await faultsIn(page), [])
})
