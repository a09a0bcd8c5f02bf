import assert from 'node:assert/strict'
import { test } from 'node:test'
import type { Page } from 'playwright-core'
import { inBrowser, newPage, serveFolder } from '../../support/browser.ts'
import { builtSite, said } from '../../support/site.ts'
import { builtExample, plainSite } from './example.ts'

const TALL = `---
behaviors: spa
---
<!doctype html>
<style>body { margin: 0 } section { display: grid } .gap { height: 2000px }</style>
<header style="position: sticky; top: 0; height: 70px; background: white">
  <a href="#one" data-route>1</a> <a href="#/twö" data-route="twö">2</a>
  <button data-route="b">2b</button> <a href="#end">end</a>
</header>
<div style="height: 300px"></div>
<section id="one" data-route-panel><div class="gap"></div></section>
<section data-route-panel="twö">
  <div data-route-panel="a">a</div><div data-route-panel="b">b</div>
  <div class="gap"></div><p id="deep">deep</p><div class="gap"></div>
</section>
<footer id="end">end</footer>`

async function tallPage() {
  const site = await builtSite({ ...plainSite('spa', 'url: /base/'), 'content/index.html': TALL })
  assert.deepEqual(site.report.warnings, [])
  return serveFolder(site.path('public'), '/base/')
}

/** Waits until just these panels show. */
async function expectShown(page: Page, ...names: string[]) {
  await page.waitForFunction((wanted) => {
    const panels = [...document.querySelectorAll<HTMLElement>('[data-route-panel]')]
    const shown = panels.filter((panel) => panel.checkVisibility())
    return shown.map((panel) => panel.dataset.routePanel || panel.id).join() === wanted
  }, names.join())
}

const expectAtTop = (page: Page, selector: string, top: number) =>
  page.waitForFunction(
    ([selector, top]) =>
      Math.round(document.querySelector(selector).getBoundingClientRect().top) === top,
    [selector, top] as const,
  )

const currentLinks = (page: Page) => page.locator('[aria-current=page]').allTextContents()

test('only a page with the behaviour loads the script, and a route needs a panel', async () => {
  const site = await builtSite({
    ...plainSite('spa'),
    'content/a.md': '---\nbehaviors: [spa]\n---\n<a data-route="x">x</a> `<a data-route="y">`',
    'content/b.md': '---\nbehaviors: [space]\n---\n<a data-route="x">x</a>',
  })
  assert.match(site.output('a.html'), /<script defer src="\/assets\/sitegraph-spa.js">/)
  assert.doesNotMatch(site.output('b.html'), /script/)
  assert.deepEqual(said(site.report.warnings), ['content/a.md: the route "x" has no panel'])

  site.write('static/assets/sitegraph-spa.js', 'mine')
  assert.deepEqual((await site.rebuild()).errors, [])
  assert.equal(site.output('assets/sitegraph-spa.js'), 'mine')
})

test('the manual’s example builds', async () => {
  assert.match((await builtExample('spa')).output('index.html'), /sitegraph-spa\.js/)
})

test('links show their panel, and Back and Forward follow', inBrowser, async () => {
  const page = await newPage()
  await page.goto(await serveFolder((await builtExample('spa')).path('public')))
  await expectShown(page, 'visit')
  await page.click('[data-route=hours]')
  await expectShown(page, 'hours')
  assert.deepEqual(await page.locator('[data-route][aria-current]').allTextContents(), ['Hours'])
  await page.waitForFunction(() => document.activeElement?.id === 'hours')
  await page.goBack()
  await expectShown(page, 'visit')
  await page.goForward()
  await expectShown(page, 'hours')
})

test('panels and deep links land below a sticky header', inBrowser, async () => {
  const [page, url] = [await newPage(), await tallPage()]
  await page.goto(`${url}#deep`)
  await expectShown(page, 'twö', 'a')
  await expectAtTop(page, '#deep', 70)
  await page.click('text="1"')
  await expectAtTop(page, '#one', 70)
  await page.click('button')
  await expectShown(page, 'twö', 'b')
  assert.deepEqual(await currentLinks(page), ['2', '2b'])
  await page.click('text="2"')
  await expectAtTop(page, '[data-route-panel=twö]', 70)
  assert.equal(page.url(), `${url}#/tw%C3%B6`)
})

test(
  'Back restores the panel and the place, past a link to outside the panels',
  inBrowser,
  async () => {
    const page = await newPage()
    await page.goto(`${await tallPage()}#/twö`)
    await expectAtTop(page, '[data-route-panel=twö]', 70)
    await page.evaluate(() => scrollTo(0, 3500))
    await page.click('text="1"')
    await expectAtTop(page, '#one', 70)
    await page.goBack()
    await page.waitForFunction(() => scrollY === 3500)

    await page.click('a[href="#end"]')
    await page.waitForFunction(() => scrollY > 3500)
    await expectShown(page, 'twö', 'a')
    await page.click('text="1"')
    await expectShown(page, 'one')
    await page.goBack()
    await expectShown(page, 'twö', 'a')
  },
)

test('with no JavaScript all panels show', inBrowser, async () => {
  const page = await newPage({ javaScriptEnabled: false })
  await page.goto(await tallPage())
  assert.equal(await page.locator('[data-route-panel]:visible').count(), 4)
})
