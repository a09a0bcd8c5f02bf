import assert from 'node:assert/strict'
import { test } from 'node:test'
import type { BrowserContextOptions, Page } from 'playwright-core'
import { canvasScene } from '../../../dist/index.js'
import { LAYERS } from '../../../extras/canvas/layers.ts'
import { inBrowser, newPage, serveFolder } from '../../support/browser.ts'
import { builtSite, said } from '../../support/site.ts'
import { builtExample, plainSite } from './example.ts'

async function opened(scenes: string, options: BrowserContextOptions = {}) {
  const site = await builtSite({
    ...plainSite('canvas', 'url: /base/'),
    'content/a.hbs': `<!doctype html><style>canvas { width: 120px; height: 80px; float: left; --ink: #f00 }</style>${scenes}`,
  })
  const page = await newPage(options)
  const errors: Error[] = []
  page.on('pageerror', (error) => errors.push(error))
  await page.goto(`${await serveFolder(site.path('public'), '/base/')}a.html`)
  assert.deepEqual(errors, [])
  return page
}

/** Each canvas's picture by its id, after the browser has had some turns to draw. */
async function pictures(page: Page): Promise<Record<string, string>> {
  return page.evaluate(async () => {
    for (let turn = 0; turn < 10; turn++) await new Promise(requestAnimationFrame)
    return Object.fromEntries(
      [...document.querySelectorAll('canvas')].map((one) => [one.id, one.toDataURL()]),
    )
  })
}

test('the manual’s example builds, and the script goes with the extra', async () => {
  const site = await builtExample('canvas')
  assert.match(
    site.output('index.html'),
    /<canvas id="sky" class="canvas-scene" aria-hidden="true"/,
  )
  assert.match(site.output('map.html'), /<canvas id="hills".*topography/)
  site.remove('content/map.hbs')
  site.remove('sitegraph.yaml')
  const { removed, warnings } = await site.rebuild()
  assert.deepEqual(
    removed.filter((file) => file.includes('canvas')),
    ['assets/sitegraph-canvas.css', 'assets/sitegraph-canvas.js'],
  )
  assert.match(said(warnings).join(), /broken link: "\/assets\/sitegraph-canvas.js"/)
})

test('the three ways to write a layer agree, and text stays text', () => {
  const scene = String(
    canvasScene([{ type: 'grid', spacing: 20 }, 'foam'], { palette: ['rgb(0, 0, 0)', 'red'] }),
  )
  assert.equal(
    String(canvasScene([{ grid: { spacing: 20 }, foam: {} }], { palette: 'rgb(0, 0, 0), red' })),
    scene,
  )
  assert.doesNotMatch(
    String(canvasScene('grid', { id: '"><b>', palette: ['"><b>', 'red'] })),
    /<b>/,
  )
})

test('a wrong scene is refused, at its line', async () => {
  assert.throws(() => canvasScene('gird'), /no layer "gird"/)
  assert.throws(() => canvasScene([]), /at least one layer/)
  assert.throws(() => canvasScene([{ grid: { count: 1 } }]), /no option "count" for the layer grid/)
  assert.throws(() => canvasScene([{ grid: { spacing: 0 } }]), /spacing .* from 2 to 2000, not 0/)
  assert.throws(() => canvasScene('grid', { palette: 'red' }), /list of colours/)
  const site = await builtSite({ ...plainSite('canvas'), 'content/a.md': '' })
  site.write(
    'content/b.page.ts',
    "import { canvasScene } from 'sitegraph'\nexport default { body: canvasScene('x') }",
  )
  site.write('content/c.hbs', '\n\n{{canvasScene "grid" speed=1}}')
  assert.deepEqual(said((await site.build()).errors), [
    'content/b.page.ts:2: canvasScene has no layer "x"',
    'content/c.hbs:3: canvasScene has no option "speed"',
  ])
})

test('each layer draws its own picture, and moves if it has a speed', inBrowser, async () => {
  const names = Object.keys(LAYERS)
  const scenes = names.map((name) => `{{canvasScene "${name}" id="${name}"}}`)
  const page = await opened(
    `<canvas id="blank" width="120" height="80"></canvas>${scenes.join('')}`,
  )
  const first = await pictures(page)
  assert.equal(new Set(Object.values(first)).size, names.length + 1)
  for (const name of names.filter((one) => 'speed' in LAYERS[one])) {
    await page.waitForFunction(
      ([id, old]) => document.querySelector(`#${id}`).toDataURL() !== old,
      [name, first[name]],
    )
  }
})

test(
  'fps 0 draws one still frame, in the page’s colours, and again at a new size',
  inBrowser,
  async () => {
    const page = await opened(
      '{{canvasScene "background particles" id="a" fps=0 palette="var(--ink) transparent"}}{{canvasScene "foam" id="b" fps=0}}',
    )
    assert.deepEqual(await pictures(page), await pictures(page))
    await page.addStyleTag({ content: '#a { width: 300px }' })
    await pictures(page)
    const pixel = await page.evaluate(() => [
      ...document.querySelector('#a').getContext('2d').getImageData(299, 0, 1, 1).data,
    ])
    assert.deepEqual(pixel, [255, 0, 0, 255])
  },
)

test('reduced motion gives the still frame, until the reader turns it off', inBrowser, async () => {
  const scenes = '{{canvasScene "foam" id="moving"}}{{canvasScene "foam" id="still" fps=0}}'
  const page = await opened(scenes, { reducedMotion: 'reduce' })
  const { moving, still } = await pictures(page)
  assert.equal(moving, still)
  await page.emulateMedia({ reducedMotion: 'no-preference' })
  await page.waitForFunction((old) => document.querySelector('#moving').toDataURL() !== old, still)
})
