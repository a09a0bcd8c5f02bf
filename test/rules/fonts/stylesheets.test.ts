import assert from 'node:assert/strict'
import { test } from 'node:test'
import { readName } from '../../../rules/fonts/names.ts'
import { builtSite } from '../../support/site.ts'
import {
  held,
  INTER,
  INTER_ITALIC,
  JACQUARD,
  JACQUARD_EXT,
  JACQUARD_WOFF,
  PLAIN,
  QUIET,
} from './fixtures.ts'

/** Each rule of fonts.css, as its values. */
const faces = (site) =>
  site
    .output('fonts/fonts.css')
    .split('@font-face')
    .slice(1)
    .map((rule) => rule.match(/(?<=font-(family|weight|style): )[^;]*/g).join(' '))

test('a name gives a family, a weight and a style', () => {
  const cases = {
    'Inter-SemiBoldItalic.ttf': ['Inter', 600, true],
    'Open Sans Extra Bold.otf': ['Open Sans', 800, false],
    'Lato-Regular.ttf': ['Lato', undefined, false],
    'Inter-Italic[opsz,wght].ttf': ['Inter', undefined, true],
    'lora-700-normal.woff2': ['lora', 700, false],
    'Twilight.ttf': ['Twilight', undefined, false],
  }
  for (const [name, expected] of Object.entries(cases)) {
    assert.deepEqual(Object.values(readName(`fonts/${name}`)), expected)
  }
})

test('files form families, under the font’s own name and under the file’s', async () => {
  const site = await builtSite({
    ...PLAIN,
    'fonts/Inter.woff2': INTER,
    'fonts/Slanted.woff2': INTER_ITALIC,
    'fonts/Title-Bold.woff': JACQUARD_WOFF,
    'fonts/Title-Bold.woff2': JACQUARD,
    'fonts/OFL.txt': 'A licence',
  })
  assert.deepEqual(faces(site), [
    '"Inter" 100 900 normal',
    '"Inter" 100 900 italic',
    '"Slanted" 100 900 italic',
    '"Jacquard 12" 700 normal',
    '"Title" 700 normal',
  ])
})

test('the parts of one face each say what they hold', async () => {
  const site = await builtSite({
    ...PLAIN,
    'content/a.md': 'ř',
    'fonts/a.woff2': JACQUARD,
    'fonts/b.woff2': JACQUARD_EXT,
  })
  assert.match(site.output('fonts/fonts.css'), /b\.woff2[^}]*unicode-range: [^;]*U\+158-159/)
})

test('a site’s own fonts.css and static font keep their places', async () => {
  const site = await builtSite({
    ...PLAIN,
    'sitegraph.yaml': `${QUIET}fonts: [static/fonts/J.woff2]`,
    'static/fonts/J.woff2': JACQUARD,
    'static/fonts/fonts.css': 'mine',
  })
  assert.equal(site.output('fonts/fonts.css'), 'mine')
  assert.equal(held(site, 'fonts/J.woff2', 'H¥') + held(site, 'fonts/J-2.woff2', 'H¥'), 'H¥H')
})

const NAMED = {
  ...PLAIN,
  'templates/page.hbs': '<link href="{{asset "x.css"}}">{{page.content}}',
  'content/a.md': 'One',
  'content/b.md': 'Two',
  'assets/x.css': `@font-face { font-family: J; src: url(j.eot);
    src: local("J"), url(j.eot?#iefix) format("eot"), url("f/j.woff") format("woff"); font-weight: 700 }`,
  'assets/f/j.woff': JACQUARD_WOFF,
}

test('a font in an @font-face is subset, and a new character rewrites no other page', async () => {
  const site = await builtSite(NAMED)
  assert.deepEqual(site.report.warnings, [])
  assert.match(
    site.output('assets/x.css'),
    /^@font-face{font-family:J;font-weight:700;src:local\("J"\),url\(f\/j.woff2\?v=\w+\) format\("woff2"\)}\n$/,
  )
  assert.ok(!site.has('public/assets/f/j.woff') && !site.has('public/fonts'))
  site.write('content/a.md', 'One ¥')
  const { ran, written } = await site.rebuild()
  assert.deepEqual(written, ['a.html', 'assets/f/j.woff2', 'assets/x.css'])
  assert.deepEqual([ran.page, ran.font, ran.bundle], [1, 1, undefined])
  assert.equal(held(site, 'assets/f/j.woff2', '¥£'), '¥')
})

test('with hashed names, a new character writes only its page and the font', async () => {
  const site = await builtSite({ ...NAMED, 'sitegraph.yaml': `${QUIET}assets: { hash: true }` })
  site.write('content/a.md', 'One ¥')
  assert.deepEqual((await site.rebuild()).written, ['a.html', 'assets/f/j.woff2'])
})

test('an @font-face may name a font of a package, of static/ or of fonts/', async () => {
  const face = (url: string) => `@font-face { font-family: J; src: url(${url}) }`
  const site = await builtSite({
    ...PLAIN,
    'assets/x.css': '@import "type";',
    'node_modules/type/package.json': '{ "main": "index.css" }',
    'node_modules/type/index.css': face('./files/p.woff2'),
    'node_modules/type/files/p.woff2': JACQUARD,
  })
  assert.equal(held(site, 'assets/packages/type/files/p.woff2', 'Hl¥'), 'Hl')

  site.write('static/s.woff2', JACQUARD)
  site.write('fonts/f.woff', JACQUARD_WOFF)
  site.write('assets/x.css', ['/s.woff2', '../fonts/f.woff', '/fonts/f.woff2'].map(face).join(''))
  const { errors, warnings } = await site.rebuild()
  assert.deepEqual([...errors, ...warnings], [])
  assert.deepEqual(site.output('assets/x.css').match(/(?<=url\()[^?]*/g), [
    '/assets/static/s.woff2',
    '../fonts/f.woff2',
    '/fonts/f.woff2',
  ])
  assert.equal(held(site, 'assets/static/s.woff2', 'H¥') + held(site, 's.woff2', '¥'), 'H¥')
})

test('a font that is inlined in a stylesheet is left as it is, however large', async () => {
  const data = `data:font/woff2;base64,${'A'.repeat(12e6)}`
  const css = `@font-face{font-family:D;src:url("${data}")}`
  const site = await builtSite({
    ...PLAIN,
    'fonts/J.woff2': JACQUARD,
    'assets/x.css': css,
    'static/y.css': css,
  })
  assert.ok(site.output('assets/x.css').includes(data))
})
