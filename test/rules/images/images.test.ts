import assert from 'node:assert/strict'
import fs from 'node:fs'
import { test } from 'node:test'
import { crc32 } from 'node:zlib'
import sharp from 'sharp'
import { builtSite, said, TestSite } from '../../support/site.ts'
import { PLAIN, QUIET } from '../fonts/fixtures.ts'
import { animation, picture } from './fixtures.ts'

const PNG = await picture(400, 200).png().toBuffer()
const bytesOf = (site, output: string) => fs.readFileSync(site.path(`public/${output}`))
const about = (site, output: string) => sharp(bytesOf(site, output)).metadata()
const pictures = (site) => site.outputs().filter((file) => /\.(png|jpg|gif|webp|avif)$/.test(file))

const files = (images: string, more = {}) => ({
  ...PLAIN,
  'sitegraph.yaml': `${QUIET}images: { ${images} }`,
  'content/a.md': 'Intro\n\n![A](p.png)',
  'content/p.png': PNG,
  ...more,
})

test('with no setting, an image is copied', async () => {
  const site = await builtSite(files(''))
  assert.deepEqual(bytesOf(site, 'p.png'), PNG)
  assert.match(site.output('a.html'), /<img src="\/p.png" alt="A" \/>/)
  assert.equal(site.report.ran.image, undefined)
})

test('an image is converted, shrunk and made at each width, and its link follows', async () => {
  const site = await builtSite(files('format: webp, maxSize: 300, widths: [100, 200, 900]'))
  assert.deepEqual(pictures(site), ['p-100w.webp', 'p-200w.webp', 'p.webp'])
  const { format, width, height } = await about(site, 'p-100w.webp')
  assert.deepEqual([format, width, height], ['webp', 100, 50])
  assert.equal((await about(site, 'p.webp')).width, 300)
  assert.equal(
    /<img.*>/.exec(site.output('a.html'))?.[0],
    '<img src="/p.webp" alt="A" width="300" height="150" loading="lazy" srcset="/p-100w.webp 100w, /p-200w.webp 200w, /p.webp 300w" sizes="(max-width: 300px) 100vw, 300px" /></p>',
  )
  assert.deepEqual((await site.rebuild()).ran, {})

  const moved = new TestSite()
  fs.cpSync(site.root, moved.root, { recursive: true })
  moved.remove('public')
  assert.deepEqual((await moved.rebuild()).ran, {})
})

test('new pixels render no page, and a new size parses none', async () => {
  const site = await builtSite(files('format: webp'))
  site.write('content/p.png', await picture(400, 200, 'red').png().toBuffer())
  const { ran, written } = await site.rebuild()
  assert.deepEqual([ran, written], [{ image: 1 }, ['p.webp']])
  site.write('content/p.png', await picture(40, 20).png().toBuffer())
  assert.deepEqual((await site.rebuild()).ran, { image: 1, page: 1 })
  assert.match(site.output('a.html'), /width="40" height="20"/)
})

test('an image that already fits is neither enlarged nor encoded again', async () => {
  const site = await builtSite(files('maxSize: 1000'))
  assert.deepEqual(bytesOf(site, 'p.png'), PNG)
  assert.match(site.output('a.html'), /width="400" height="200" loading="lazy"/)
})

test('a photograph stays upright and loses its location', async () => {
  const left = await picture(40, 40, 'red').png().toBuffer()
  const photo = await picture(80, 40, 'blue')
    .composite([{ input: left, left: 0, top: 0 }])
    .withMetadata({ orientation: 6 })
    .withExifMerge({ IFD3: { GPSLatitudeRef: 'N', GPSLatitude: '51/1 30/1 0/1' } })
    .jpeg()
    .toBuffer()
  assert.ok((await sharp(photo).metadata()).exif)
  const site = await builtSite(
    files('maxSize: 999', { 'content/q.jpg': photo, 'content/a.md': '![](q.jpg)' }),
  )
  const { width, height, exif } = await about(site, 'q.jpg')
  assert.deepEqual([width, height, exif], [40, 80, undefined])
  const [red, , blue] = await sharp(bytesOf(site, 'q.jpg'))
    .extract({ left: 35, top: 5, width: 1, height: 1 })
    .raw()
    .toBuffer()
  assert.ok(red > 200 && blue < 50)
  assert.match(site.output('a.html'), /width="40" height="80"/)
})

test('an animated GIF keeps its frames and their timing, or is left alone', async () => {
  const gif = await animation(60)
  const site = await builtSite(files('format: jpeg, maxSize: 30', { 'content/g.gif': gif }))
  const { pages, delay, loop, width, height } = await about(site, 'g.gif')
  assert.deepEqual([pages, delay, loop, width, height], [3, [50, 120, 300], 2, 30, 30])
  site.edit('sitegraph.yaml', 'maxSize', 'optimizeGifs: false, maxSize')
  await site.rebuild()
  assert.deepEqual(bytesOf(site, 'g.gif'), gif)
})

test('a wasteful GIF gets smaller', async () => {
  const gif = await animation(60)
  const comment = Buffer.concat([
    Buffer.of(0x21, 0xfe, 255),
    Buffer.alloc(255, 'x'),
    Buffer.of(0, 0x3b),
  ])
  const padded = Buffer.concat([gif.subarray(0, -1), comment])
  const site = await builtSite(files('optimizeGifs: true', { 'content/g.gif': padded }))
  assert.ok(bytesOf(site, 'g.gif').length < padded.length)
  assert.equal((await about(site, 'g.gif')).pages, 3)
  assert.equal(site.report.ran.image, 1)
})

test('images that differ only in their extension get a name each', async () => {
  const site = await builtSite(files('format: webp'))
  site.write('content/p.jpg', await picture(9, 9).jpeg().toBuffer())
  assert.deepEqual((await site.rebuild()).errors, [])
  assert.deepEqual(pictures(site), ['p.jpg.webp', 'p.png.webp'])
  assert.match(site.output('a.html'), /src="\/p.png.webp"/)
})

test('an image too tall for WebP keeps its format', async () => {
  const site = await builtSite(
    files('format: webp', { 'content/p.png': await picture(2, 17_000).png().toBuffer() }),
  )
  assert.deepEqual(pictures(site), ['p.png'])
})

test('a damaged image is an error for that file alone', async () => {
  for (const settings of ['format: webp', 'maxSize: 999']) {
    for (const bytes of ['not an image', '', PNG.subarray(0, 200)]) {
      const site = new TestSite(files(settings, { 'content/p.png': bytes, 'content/q.png': PNG }))
      const { errors, warnings } = await site.rebuild()
      assert.deepEqual(said([...errors, ...warnings]), [
        'content/p.png: this image is damaged, or is not an image',
      ])
      assert.match(site.output('a.html'), /<img src="\/p\./)
      assert.equal(pictures(site).length, 1)
    }
  }
})

test('an image with too many pixels is refused from its header', async () => {
  const huge = Buffer.from(PNG)
  huge.writeUInt32BE(30_000, 16)
  huge.writeUInt32BE(30_000, 20)
  huge.writeUInt32BE(crc32(huge.subarray(12, 29)), 29)
  const { errors, ran } = await new TestSite(
    files('format: webp', { 'content/p.png': huge }),
  ).build()
  assert.deepEqual(said(errors), [
    'content/p.png: this image has 900 megapixels, and the limit is 500',
  ])
  assert.equal(ran.image, undefined)
})

test('images in assets/ are converted, and those in static/ never', async () => {
  const site = await builtSite(
    files('format: webp', {
      'assets/bg.png': PNG,
      'assets/x.css': 'a { background: url(bg.png), url(/p.png), url(/s.png) }',
      'static/s.png': PNG,
      'content/b.hbs': '{{asset "bg.png"}} <img src="/assets/bg.png">',
    }),
  )
  assert.deepEqual(pictures(site), ['assets/bg.webp', 'p.webp', 's.png'])
  assert.equal(site.output('assets/x.css'), 'a{background:url(bg.webp),url(/p.webp),url(/s.png)}\n')
  assert.match(site.output('b.html'), /^\/assets\/bg.webp <img src="\/assets\/bg.webp" width="400"/)
})

test('flags set the conversion for one run', async () => {
  const site = new TestSite(files(''))
  const flags = ['--image-format', 'avif', '--image-max-size', '80', '--image-widths', '20,40']
  assert.equal(site.run(['build', ...flags]).status, 0)
  assert.deepEqual(pictures(site), ['p-20w.avif', 'p-40w.avif', 'p.avif'])
  site.run(['build'])
  assert.deepEqual(pictures(site), ['p.png'])
})

test('a TIFF keeps its transparency', async () => {
  const clear = await picture(40, 40, '#00808080').tiff({ compression: 'lzw' }).toBuffer()
  const site = await builtSite({
    'sitegraph.yaml': 'images: {maxSize: 20}',
    'content/a.tiff': clear,
  })
  const { width, hasAlpha } = await sharp(site.path('public/a.tiff')).metadata()
  assert.deepEqual([width, hasAlpha], [20, true])
})

const AVIF_FILM = fs.readFileSync(new URL('three-frames.avif', import.meta.url))

function pngChunk(type: string, data: Buffer) {
  const chunk = Buffer.concat([Buffer.alloc(4), Buffer.from(type), data, Buffer.alloc(4)])
  chunk.writeUInt32BE(data.length)
  chunk.writeUInt32BE(crc32(chunk.subarray(4, -4)), chunk.length - 4)
  return chunk
}

const afterHeader = (...chunks: Buffer[]) =>
  Buffer.concat([PNG.subarray(0, 33), ...chunks, PNG.subarray(33)])
const FRAME_COUNT = pngChunk('acTL', Buffer.of(0, 0, 0, 3, 0, 0, 0, 0))

for (const [what, name, make] of [
  ['an animated AVIF', 'x.avif', () => AVIF_FILM],
  [
    'an animated AVIF that calls itself a still first',
    'x.avif',
    () => Buffer.from(AVIF_FILM).fill('avif', 8, 12),
  ],
  [
    'a TIFF of three pages',
    'x.tiff',
    async () =>
      sharp(await animation(60), { animated: true })
        .tiff()
        .toBuffer(),
  ],
  [
    'an animated PNG that says so only after much else',
    'x.png',
    () => afterHeader(pngChunk('prVt', Buffer.alloc(100_000)), FRAME_COUNT),
  ],
]) {
  test(`${what} is copied whole`, async () => {
    const bytes = await make()
    const site = await builtSite(
      files('format: webp, maxSize: 10, widths: [5]', {
        [`content/${name}`]: bytes,
        'content/a.md': `![](${name})`,
      }),
    )
    assert.deepEqual(
      site.outputs().filter((file) => file.startsWith('x')),
      [name],
    )
    assert.deepEqual(bytesOf(site, name), bytes)
    assert.match(site.output('a.html'), new RegExp(`src="/${name}"`))
  })
}

test('a still is converted, though it holds smaller copies of itself or the mark of a film', async () => {
  const site = await builtSite(
    files('format: webp', {
      'content/p.png': afterHeader(pngChunk('prVt', FRAME_COUNT)),
      'content/q.tiff': await picture(900, 900).tiff({ pyramid: true, tile: true }).toBuffer(),
      'content/r.avif': await picture(8, 8).avif().toBuffer(),
    }),
  )
  assert.deepEqual(pictures(site), ['p.webp', 'q.webp', 'r.webp'])
})
