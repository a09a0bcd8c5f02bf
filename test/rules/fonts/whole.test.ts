import assert from 'node:assert/strict'
import fs from 'node:fs'
import { test } from 'node:test'
import { convert } from 'fontverter'
import { builtSite, errorsOf, said, TestSite } from '../../support/site.ts'
import { held, INTER, JACQUARD, PLAIN, QUIET } from './fixtures.ts'
import {
  CBDT,
  COLR_0,
  COLR_1,
  fontWith,
  GSUB,
  gpos,
  KERN,
  NO_FEATURES,
  NO_OUTLINES,
  NO_PAIRS,
  opaque,
  SBIX,
  SVG,
  tablesIn,
} from './made-fonts.ts'

const SITE = { ...PLAIN, 'content/a.md': 'A' }
const COLOURED = fontWith(COLR_0)

const published = (site: TestSite, output: string) => fs.readFileSync(site.path(`public/${output}`))

const AT_RISK = {
  'COLR, version 0': COLR_0,
  'COLR, version 1': COLR_1,
  SVG,
  'CBDT and no outlines': CBDT,
  sbix: SBIX,
  'kern alone': KERN,
  'kern, and a GPOS that only places marks': { ...KERN, ...gpos('mark') },
  'kern, and a GPOS that is cut short': { ...KERN, GPOS: Buffer.of(0, 1, 0, 0, 0, 10, 0, 99) },
  kerx: opaque('kerx'),
  morx: opaque('morx'),
  'mort, and an empty GSUB': { ...opaque('mort'), ...NO_FEATURES },
  Graphite: opaque('Silf'),
}

for (const [kind, tables] of Object.entries(AT_RISK)) {
  test(`a font with ${kind} is published whole, with no warning`, async () => {
    const site = await builtSite({ ...SITE, 'fonts/M.ttf': fontWith(tables) })
    assert.deepEqual(site.report.warnings, [])
    const kept = await tablesIn(published(site, 'fonts/M.woff2'))
    for (const [tag, table] of Object.entries(tables)) assert.deepEqual(kept[tag], table, tag)
    assert.equal(held(site, 'fonts/M.woff2', 'AV'), 'AV')
  })
}

const SAFE = {
  'kern, and a GPOS that kerns': fontWith(KERN, gpos('kern')),
  'a kern that has no pairs': fontWith(NO_PAIRS),
  'Graphite, morx and a GSUB': fontWith(opaque('Silf'), opaque('morx'), GSUB),
  'bitmaps beside its outlines': fontWith(opaque('EBDT'), opaque('EBLC')),
}

for (const [kind, font] of Object.entries(SAFE)) {
  test(`a font with ${kind} is still cut`, async () => {
    const site = await builtSite({ ...SITE, 'fonts/M.ttf': font })
    assert.equal(held(site, 'fonts/M.woff2', 'AV'), 'A')
  })
}

test('fonts of every format stay whole side by side, and a WOFF2 keeps its bytes', async () => {
  const woff2 = await convert(fontWith(COLR_1), 'woff2')
  const site = await builtSite({
    ...SITE,
    'fonts/a.otf': COLOURED,
    'fonts/b.woff': await convert(fontWith(SVG), 'woff'),
    'fonts/c.woff2': woff2,
    'fonts/d.woff2': await convert(fontWith(KERN), 'woff2'),
  })
  for (const [name, tables] of Object.entries({ a: COLR_0, b: SVG, c: COLR_1, d: KERN })) {
    const file = published(site, `fonts/${name}.woff2`)
    assert.equal(file.toString('latin1', 0, 4), 'wOF2')
    const kept = await tablesIn(file)
    assert.deepEqual({ ...kept, ...tables }, kept, name)
  }
  assert.deepEqual(published(site, 'fonts/c.woff2'), woff2)
})

test('a font that a stylesheet names stays whole too', async () => {
  const site = await builtSite({
    ...SITE,
    'assets/x.css': '@import "type"; @font-face { font-family: K; src: url(k.ttf) }',
    'assets/k.ttf': fontWith(KERN),
    'node_modules/type/package.json': '{ "main": "index.css" }',
    'node_modules/type/index.css': '@font-face { font-family: C; src: url(c.ttf) }',
    'node_modules/type/c.ttf': COLOURED,
  })
  for (const output of ['k.woff2', 'packages/type/c.woff2']) {
    assert.ok(site.output('assets/x.css').includes(`url(${output}?v=`))
    assert.equal(held(site, `assets/${output}`, 'AV'), 'AV')
  }
})

test('an @font-face keeps its source for each kind of colour, and its fallback', async () => {
  const site = await builtSite({
    ...SITE,
    'assets/x.css': `@font-face { font-family: C; src: url(c.ttf) tech(color-COLRv1, palettes),
      url("s.ttf") format("truetype") tech(color-SVG), url(p.ttf) }`,
    'assets/c.ttf': fontWith(COLR_1),
    'assets/s.ttf': fontWith(SVG),
    'assets/p.ttf': fontWith(),
  })
  assert.deepEqual(
    site
      .output('assets/x.css')
      .replace(/\?v=\w+/g, '')
      .split(/src:|,(?=url)|}/)
      .slice(1, -1),
    [
      'url(c.woff2) format("woff2") tech(color-COLRv1,palettes)',
      'url(s.woff2) format("woff2") tech(color-SVG)',
      'url(p.woff2) format("woff2")',
    ],
  )
})

test('a new character leaves a whole font and its stylesheet alone', async () => {
  const site = await builtSite({ ...SITE, 'fonts/M.ttf': COLOURED })
  site.write('content/a.md', 'AV')
  const { ran, written } = await site.rebuild()
  assert.deepEqual([ran, written], [{ markdown: 1, page: 1 }, ['a.html']])
})

test('a font that is replaced turns from cut to whole and back, and outlasts damage', async () => {
  const site = await builtSite({ ...SITE, 'fonts/M.ttf': fontWith() })
  for (const [font, characters] of [
    [COLOURED, 'AV'],
    [fontWith(KERN), 'AV'],
    [fontWith(), 'A'],
  ] as const) {
    site.write('fonts/M.ttf', font)
    assert.deepEqual((await site.rebuild()).ran, { font: 1 })
    site.write('fonts/M.ttf', font.subarray(0, 40))
    const { errors } = await site.rebuild()
    assert.deepEqual(said(errors), ['fonts/M.ttf: this font is damaged, or is not a font'])
    assert.equal(held(site, 'fonts/M.woff2', 'AV'), characters)
  }
})

test('the summary and why say what is whole and why, and --strict passes', async () => {
  const site = new TestSite({
    ...SITE,
    'fonts/C.ttf': COLOURED,
    'fonts/D.ttf': fontWith(SVG),
    'fonts/K.ttf': fontWith(KERN),
    'fonts/J.woff2': JACQUARD,
  })
  const { status, stdout, stderr } = site.run(['build', '--strict'])
  assert.deepEqual([status, stderr], [0, ''])
  assert.deepEqual(
    stdout
      .replace(/saved \S+/, 'saved some')
      .split('; ')
      .slice(1),
    [
      `font subsets saved some kB of ${(JACQUARD.length / 1000).toFixed(1)} kB`,
      '2 fonts are whole, as a subset would lose colour',
      'fonts/K.ttf is whole, as a subset would lose kerning\n',
    ],
  )
  assert.equal(
    (await site.why('fonts/D.woff2')).madeBy,
    'the whole of fonts/D.ttf (a subset would lose colour)',
  )

  site.write('fonts/K.ttf', fontWith(opaque('morx')))
  assert.match(
    site.run(['build']).stdout,
    /\(ran 1 font\); fonts\/K.ttf is whole, as a subset would lose shaping\n$/,
  )
  assert.doesNotMatch(site.run(['why', 'fonts/fonts.css', '--deps']).stdout, /subset of fonts\/K/)
})

test('forceSubset cuts a font in spite of the loss', async () => {
  const site = await builtSite({ ...SITE, 'fonts/M.ttf': fontWith(KERN) })
  assert.equal(held(site, 'fonts/M.woff2', 'AV'), 'AV')
  site.write('sitegraph.yaml', `${QUIET}fonts: [{ src: M.ttf, forceSubset: true }]`)
  assert.deepEqual((await site.rebuild()).warnings, [])
  assert.equal(held(site, 'fonts/M.woff2', 'AV'), 'A')
})

test('the stylesheet fixes the axes of a whole font, and a wrong one is still an error', async () => {
  const site = await builtSite({
    ...SITE,
    'sitegraph.yaml': `${QUIET}fonts: [{ src: I.ttf, axes: { wght: 700 } }]`,
    'fonts/I.ttf': fontWith(await tablesIn(INTER), SVG),
  })
  assert.match(site.output('fonts/fonts.css'), /font-variation-settings: "wght" 700;/)
  site.edit('sitegraph.yaml', '700', '7000')
  assert.deepEqual(said((await site.rebuild()).errors), [
    'sitegraph.yaml:4: fonts/I.ttf has no wght of 7000',
  ])
})

test('a font of plain bitmaps alone is an error that says so', async () => {
  for (const outlines of [NO_OUTLINES, { glyf: Buffer.of(), loca: Buffer.alloc(2) }]) {
    const font = fontWith(outlines, opaque('EBDT'), opaque('EBLC'))
    assert.deepEqual(await errorsOf({ 'content/a.md': 'A', 'fonts/M.ttf': font }), [
      'fonts/M.ttf: this font has only bitmaps, which browsers do not draw',
    ])
  }
})

test('a formula keeps the italic letters, roots and minus that browsers draw for it', async () => {
  const glyphs = [...'A−√𝑥𝛼𝜕']
  const groups = glyphs.map((one) => one.codePointAt(0)).flatMap((code) => [code, code, 1])
  const cmap = Buffer.alloc(28 + 4 * groups.length)
  const words = [1, 0x3000a, 12, 12 << 16, cmap.length - 12, 0, glyphs.length, ...groups]
  for (const [at, word] of words.entries()) cmap.writeUInt32BE(word, 4 * at)
  const site = await builtSite({
    ...SITE,
    'content/a.md': 'x α ∂',
    'fonts/M.ttf': fontWith({ cmap }),
  })
  assert.equal(held(site, 'fonts/M.woff2', '−√𝑥𝛼𝜕'), '')
  site.write('content/a.md', '<math><mo>-</mo><msqrt><mi>x</mi><mi>α</mi></msqrt><mi>∂</mi></math>')
  await site.rebuild()
  assert.equal(held(site, 'fonts/M.woff2', '−√𝑥𝛼𝜕'), '−√𝑥𝛼𝜕')
})
