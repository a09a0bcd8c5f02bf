import assert from 'node:assert/strict'
import fs from 'node:fs'
import { test } from 'node:test'
import { create } from 'fontkit'
import { savingsOf } from '../../../rules/fonts/savings.ts'
import { builtSite, said, TestSite } from '../../support/site.ts'
import {
  held,
  INTER,
  JACQUARD,
  JACQUARD_EXT,
  JACQUARD_WOFF,
  PLAIN,
  QUIET,
  readFont,
} from './fixtures.ts'

const SITE = { ...PLAIN, 'content/a.md': 'One', 'content/b.md': 'Two', 'fonts/J.woff2': JACQUARD }

test('a font keeps what the site shows, and a second build cuts nothing', async () => {
  const site = await builtSite({ ...SITE, 'content/a.md': 'Café' })
  assert.equal(held(site, 'fonts/J.woff2', 'Caféñ¥'), 'Café')
  assert.ok(fs.statSync(site.path('public/fonts/J.woff2')).size < JACQUARD.length)
  assert.deepEqual((await site.rebuild()).ran, {})
})

test('a new character writes the font and its stylesheet, and no other page', async () => {
  const site = await builtSite({ ...SITE, 'content/b.md': 'Two ñ' })
  site.write('content/a.md', 'One ¥')
  const { ran, written } = await site.rebuild()
  assert.deepEqual(ran, { markdown: 1, page: 1, font: 1 })
  assert.deepEqual(written, ['a.html', 'fonts/J.woff2', 'fonts/fonts.css'])
  assert.equal(held(site, 'fonts/J.woff2', '¥ñ'), '¥ñ')
  assert.match(JSON.stringify(await site.why('fonts/J.woff2')), /content\/a\.md/)

  site.remove('content/b.md')
  await site.rebuild()
  assert.equal(held(site, 'fonts/J.woff2', '¥ñ'), '¥')
})

test('only a font that has the new character is cut again', async () => {
  const site = await builtSite({ ...SITE, 'fonts/Ext.woff2': JACQUARD_EXT })
  site.write('content/a.md', 'One 語')
  assert.deepEqual((await site.rebuild()).written, ['a.html'])
  site.write('content/a.md', 'One ř')
  const { ran, written } = await site.rebuild()
  assert.equal(ran.font, 1)
  assert.deepEqual(written, ['a.html', 'fonts/Ext.woff2', 'fonts/fonts.css'])
})

test('a replaced font alone is subset, and a new font renders no page', async () => {
  const site = await builtSite({ ...SITE, 'fonts/K.woff': JACQUARD_WOFF })
  site.write('fonts/J.woff2', INTER)
  assert.deepEqual((await site.rebuild()).ran, { font: 1 })
  site.write('fonts/L.woff2', JACQUARD)
  assert.deepEqual((await site.rebuild()).ran, { font: 1 })
})

test('a restored cache cuts nothing', async () => {
  const site = await builtSite(SITE)
  const moved = new TestSite()
  fs.cpSync(site.root, moved.root, { recursive: true })
  moved.remove('public')
  assert.deepEqual((await moved.rebuild()).ran, {})
})

test('kerning and ligatures are kept', async () => {
  const text = 'AVATAR To -> =>'
  const site = await builtSite({ ...PLAIN, 'content/a.md': text, 'fonts/I.woff2': INTER })
  const shaped = (font, features?) => font.layout(text, features).positions.map((at) => at.xAdvance)
  const whole = create(INTER)
  assert.deepEqual(shaped(readFont(site, 'fonts/I.woff2')), shaped(whole))
  assert.notDeepEqual(shaped(whole, { kern: false }), shaped(whole))
  assert.notDeepEqual(shaped(whole, { calt: false }), shaped(whole))
})

test('a selector keeps only the text inside what it matches', async () => {
  const site = await builtSite({
    ...SITE,
    'sitegraph.yaml': `${QUIET}fonts: [{ src: fonts/J.woff2, selector: "h1, .big > b" }]`,
    'content/a.md': '# Ki *ñ*\n\n<p class="big">z <b>q</b></p>\n\nBody ¥',
  })
  assert.equal(held(site, 'fonts/J.woff2', 'Kiñqz¥7'), 'Kiñq')
  site.edit('content/a.md', 'Body', 'Bödy')
  assert.deepEqual((await site.rebuild()).written, ['a.html'])
})

test('text and unicodes add characters, and a new family cuts nothing', async () => {
  const entry = '{ src: J.woff2, family: One, text: "¥", unicodes: ["U+A3, U+E0-E2", U+A7] }'
  const site = await builtSite({ ...SITE, 'sitegraph.yaml': `${QUIET}fonts:\n  - ${entry}` })
  assert.equal(held(site, 'fonts/J.woff2', '¥£àáâã§'), '¥£àáâ§')
  site.edit('sitegraph.yaml', 'One', 'Two')
  const { ran, written } = await site.rebuild()
  assert.deepEqual([ran, written], [{}, ['fonts/fonts.css']])
})

test('a font of a package is used twice, with an axis fixed and narrowed', async () => {
  const src = '@x/inter/files/i.woff2'
  const site = await builtSite({
    ...PLAIN,
    [`node_modules/${src}`]: INTER,
    'sitegraph.yaml': `${QUIET}fonts:
      - { src: "${src}", family: A, axes: { wght: 700 } }
      - { src: "${src}", family: B, axes: { wght: [300, 500] } }`,
  })
  assert.deepEqual(readFont(site, 'fonts/i.woff2').variationAxes, {})
  const { min, max } = readFont(site, 'fonts/i-2.woff2').variationAxes.wght
  assert.deepEqual([min, max], [300, 500])
  assert.deepEqual(site.output('fonts/fonts.css').match(/(?<=font-weight: ).*(?=;)/g), [
    '700',
    '300 500',
  ])
})

test('a damaged font is an error for that file alone, and its last subset stays', async () => {
  const site = await builtSite({ ...SITE, 'fonts/K.woff2': JACQUARD })
  const trueType = Buffer.concat([Buffer.of(0, 1, 0, 0), Buffer.alloc(300, 7)])
  for (const bytes of [
    'not a font',
    '',
    JACQUARD.subarray(0, 900),
    JACQUARD_WOFF.subarray(0, 900),
    trueType,
  ]) {
    site.write('fonts/J.woff2', bytes)
    site.write('content/a.md', `[font](/fonts/J.woff2) ¥ ${bytes.length}`)
    const { errors, warnings } = await site.rebuild()
    assert.deepEqual(said([...errors, ...warnings]), [
      'fonts/J.woff2: this font is damaged, or is not a font',
    ])
    assert.match(site.output('a.html'), new RegExp(`¥ ${bytes.length}`))
    assert.equal(held(site, 'fonts/K.woff2', '¥') + held(site, 'fonts/J.woff2', 'O'), '¥O')
  }
})

test('a wrong entry is an error at its line, and the pages are built', async () => {
  const cases = {
    'src: gone.ttf': 'there is no font "gone.ttf"',
    '{ src: J.woff2, axes: { wght: 700 } }': 'fonts/J.woff2 has no wght of 700',
    '{ src: J.woff2, unicodes: abc }': '"abc" is not a range of code points',
    '{ src: J.woff2, selector: "h1[" }': '"h1[" is not a selector of elements',
  }
  for (const [entry, message] of Object.entries(cases)) {
    const site = new TestSite({ ...SITE, 'sitegraph.yaml': `${QUIET}fonts:\n  - ${entry}` })
    const errors = said((await site.build()).errors)
    assert.equal(errors.length, 1)
    assert.ok(errors[0].startsWith(`sitegraph.yaml:5: ${message}`), errors[0])
    assert.ok(site.has('public/a.html'))
  }
})

test('the savings are those of the subsets that were cut', () => {
  const values = {
    'font:a': { file: 'a', before: 9, after: 2, version: 'v' },
    'font:b': { message: 'no' },
  }
  const runs = ['font:a', 'font:b', 'call:c'].map((key) => ({ key, label: 'font' }))
  assert.deepEqual(
    savingsOf(runs, (key) => values[key]),
    [{ file: 'a', before: 9, after: 2 }],
  )
})
