import assert from 'node:assert/strict'
import { test } from 'node:test'
import { faultsIn, inBrowser, newPage, serveFolder } from '../../support/browser.ts'
import { builtSite } from '../../support/site.ts'
import { WRITING } from './sampler.ts'

async function opened(options = {}, fragment = '') {
  const site = await builtSite(WRITING)
  assert.deepEqual(site.report.warnings, [])
  const page = await newPage(options)
  await page.goto(`${await serveFolder(site.path('public'))}writing.html${fragment}`)
  const shown = () =>
    Promise.all(['First tab', 'Second tab'].map((text) => page.getByText(text).isVisible()))
  return { page, shown }
}

for (const colorScheme of ['light', 'dark'] as const) {
  test(
    `axe finds nothing in callouts, tabs, maths and diagrams, in ${colorScheme}`,
    inBrowser,
    async () => {
      const { page } = await opened({ colorScheme })
      assert.deepEqual(await faultsIn(page), [])
      await page.setViewportSize({ width: 360, height: 740 })
      await page.reload()
      assert.deepEqual(await faultsIn(page), [])
    },
  )
}

test('tabs work by keyboard with no script, and print in full', inBrowser, async () => {
  const { page, shown } = await opened({ javaScriptEnabled: false })
  assert.deepEqual(await shown(), [true, false])
  await page.getByRole('radio', { name: 'One' }).focus()
  await page.keyboard.press('ArrowRight')
  assert.deepEqual(await shown(), [false, true])
  await page.emulateMedia({ media: 'print' })
  assert.deepEqual(await shown(), [true, true])
})

test('a link to a heading inside a tab opens that tab', inBrowser, async () => {
  const { shown } = await opened({}, '#inside')
  assert.deepEqual(await shown(), [false, true])
})
