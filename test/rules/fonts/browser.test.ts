import assert from 'node:assert/strict'
import { test } from 'node:test'
import sharp from 'sharp'
import { inBrowser, newPage, serveFolder } from '../../support/browser.ts'
import { builtSite } from '../../support/site.ts'
import { INTER, PLAIN, QUIET } from './fixtures.ts'
import { CBDT, COLR_0, COLR_1, fontWith, gpos, KERN, SBIX } from './made-fonts.ts'

const TEXT = `<p class="upper">straße çà</p>
<p class="caps">ñandú</p>
<p class="signed" data-price="¥">&aelig; o\u0308 <q>quoted</q></p>
<p class="narrow">jump&shy;ing&shy;zebras</p>
<ol type="A" start="17"><li>item</li></ol>
<p class="control">þ</p>`

const CSS = `body { font-family: Body }
.upper { text-transform: uppercase }
.caps { font-variant: small-caps }
.signed::before { content: "\\a7" attr(data-price) }
.narrow { width: 1em }`

test('in a browser, no text falls back to another font', inBrowser, async () => {
  const site = await builtSite({
    ...PLAIN,
    'sitegraph.yaml': `${QUIET}url: /blog/\nfonts: [{ src: I.woff2, family: Body }]`,
    'templates/page.hbs': `<!doctype html><meta charset="utf-8">
      <link rel="stylesheet" href="/fonts/fonts.css"><link rel="stylesheet" href="{{asset "x.css"}}">
      {{page.content}}`,
    'content/a.md': TEXT,
    'assets/x.css': CSS,
    'fonts/I.woff2': INTER,
  })
  const page = await newPage()
  await page.goto(`${await serveFolder(site.path('public'), '/blog/')}a.html`)
  await page.evaluate('document.fonts.load("1em Body")')
  const session = await page.context().newCDPSession(page)
  await session.send('DOM.enable')
  await session.send('CSS.enable')

  /** The elements and pseudo-elements that were drawn, in part, with a font of the system. */
  const fallingBack = async () => {
    await page.evaluate('document.body.offsetHeight')
    const { root } = await session.send('DOM.getDocument', { depth: -1 })
    const below = (node) => [
      node,
      ...[...(node.children ?? []), ...(node.pseudoElements ?? [])].flatMap(below),
    ]
    const names: string[] = []
    for (const { nodeId, nodeName, attributes } of below(root)) {
      if (!/^(P|Q|LI|::.*)$/.test(nodeName)) continue
      const { fonts } = await session.send('CSS.getPlatformFontsForNode', { nodeId })
      assert.ok(fonts.length > 0 || nodeName.startsWith('::'), `${nodeName} drew nothing`)
      if (fonts.some((font) => !font.isCustomFont)) names.push(attributes?.[1] ?? nodeName)
    }
    return names
  }
  assert.deepEqual(await fallingBack(), [])
  // The check can fail: the whole font has this sign, and the subset does not.
  await page.evaluate('document.querySelector(".control").textContent = "£"')
  assert.deepEqual(await fallingBack(), ['control'])
})

test('the theme draws headings in a preloaded font, which is fetched once', inBrowser, async () => {
  const site = await builtSite({
    'sitegraph.yaml': `${QUIET}url: /blog/\ntheme: { headingFont: Title }
fonts: [{ src: I.woff2, family: Title, selector: h1, preload: true }]`,
    'content/a.md': '# Señor',
    'fonts/I.woff2': INTER,
  })
  const page = await newPage()
  const fetched: string[] = []
  page.on('request', (request) => fetched.push(request.url().replace(/^.*?\d\//, '/')))
  await page.goto(`${await serveFolder(site.path('public'), '/blog/')}a.html`)
  const loaded = 'document.fonts.ready.then((all) => [...all].map((one) => one.status).join())'
  assert.equal(await page.evaluate(loaded), 'loaded')
  assert.deepEqual(
    fetched.filter((url) => url.includes('woff2')),
    ['/blog/fonts/I.woff2'],
  )
})

/** A page that shows "AV" in one font, at 40 pixels to the em. */
async function textIn(font: Buffer) {
  const site = await builtSite({
    ...PLAIN,
    'templates/page.hbs': `<!doctype html><link rel="stylesheet" href="/fonts/fonts.css">
      <span style="font: 40px Made">AV</span>`,
    'content/a.md': '',
    'fonts/Made.ttf': font,
  })
  const page = await newPage()
  await page.goto(`${await serveFolder(site.path('public'))}a.html`)
  await page.evaluate('document.fonts.load("1em Made", "A")')
  return page.locator('span')
}

// Chromium does not draw the SVG kind.
for (const [kind, tables] of Object.entries({ COLR_0, COLR_1, CBDT, SBIX })) {
  test(`in a browser, a ${kind} font has its colour`, inBrowser, async () => {
    const picture = await (await textIn(fontWith(tables))).screenshot()
    const middleOfA = sharp(picture).extract({ left: 16, top: 16, width: 1, height: 1 })
    assert.deepEqual([...(await middleOfA.removeAlpha().raw().toBuffer())], [255, 0, 0])
  })
}

test('in a browser, a font kerns by whichever table it uses', inBrowser, async () => {
  for (const beside of [{}, gpos('ss01'), gpos('kern')]) {
    const box = await (await textIn(fontWith(KERN, beside))).boundingBox()
    assert.equal(box?.width, 72)
  }
})
