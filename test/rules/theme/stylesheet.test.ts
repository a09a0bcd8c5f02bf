import assert from 'node:assert/strict'
import { test } from 'node:test'
import { wcagContrast } from 'culori'
import fc from 'fast-check'
import { transform } from 'lightningcss'
import { colorPairs } from '../../../themes/default/look/colors.ts'
import { completed, isOneValue } from '../../../themes/default/look/values.ts'
import { propertyOptions } from '../../support/property.ts'
import { builtSite, said } from '../../support/site.ts'

const themed = (keys: string) =>
  builtSite({ 'sitegraph.yaml': `theme:\n  ${keys}`, 'content/docs/a.md': '# A' })

test('a colour, a preset or a look for a folder writes the stylesheet alone', async () => {
  const site = await themed('accent: teal')
  for (const keys of ['accent: "#c00"', 'preset: terminal', 'folders: {docs: {accent: red}}']) {
    site.write('sitegraph.yaml', `theme:\n  ${keys}`)
    const { written, ran } = await site.rebuild()
    assert.deepEqual([written, ran], [['theme.css'], {}])
  }
})

test('each key becomes a variable', async () => {
  const site = await themed('myGap: 3px\n  font_size: 18\n  headingFont: Jacquard 12')
  assert.match(site.output('theme.css'), /--my-gap: 3px;/)
  assert.match(site.output('theme.css'), /--font-size: 18px;/)
  assert.match(site.output('theme.css'), /--heading-font: "Jacquard 12", "Iowan/)
})

test('fonts get quotes and fallbacks only where they lack them', () => {
  assert.equal(completed('fontFamily', 'My Font, serif', 'x'), '"My Font", serif')
  assert.equal(completed('fontFamily', "'A, B', C", 'x'), "'A, B', C, x")
  assert.equal(completed('fontFamily', 'var(--code-font)', 'x'), 'var(--code-font), x')
})

test('a value that would end its declaration is an error, and the last stylesheet stays', async () => {
  const site = await themed('accent: teal')
  const before = site.output('theme.css')
  site.write('sitegraph.yaml', 'theme:\n  accent: "red; } body { display: none"')
  assert.deepEqual(said((await site.rebuild()).errors), [
    'sitegraph.yaml:2: theme.accent must be one CSS value, not "red; } body { display: none"',
  ])
  assert.equal(site.output('theme.css'), before)
})

test('ordinary values pass', () => {
  const values = [
    'calc(1rem + (2px * 3))',
    'url(data:image/png;base64,AA==)',
    'url("a (1).png") no-repeat',
    '"\\2192 {x}; "',
    '[full] 1fr',
  ]
  assert.deepEqual(values.filter(isOneValue), values)
})

test('no value that passes changes what follows it', () => {
  const pieces = [...'"\'(){}[];\\/* \n!a2', 'url(', 'URL(', '/*', '\\75', 'rl(']
  const values = fc.array(fc.constantFrom(...pieces), { minLength: 1, maxLength: 7 })
  const property = fc.property(values, (parts) => {
    const value = parts.join('')
    if (!isOneValue(value)) return
    const { code } = transform({
      filename: 'theme.css',
      code: Buffer.from(`a{--x: ${value};--y:1}b{--z:2}`),
      minify: true,
      errorRecovery: true,
    })
    assert.match(String(code), /^a\{(--x:.*;)?--y:1\}b\{--z:2\}$/)
  })
  fc.assert(property, propertyOptions(5000))
})

test('a colour without quotes and a misspelt folder are warned of', async () => {
  const site = await themed('accent: #c00\n  folders:\n    doc: {accent: red}')
  assert.deepEqual(said(site.report.warnings), [
    'sitegraph.yaml:2: accent has no value, because # starts a comment',
    'sitegraph.yaml:4: theme.folders names "doc", which is no top-level folder of pages',
  ])
})

test('the pairs of colours cover each scheme that is shown, and what a folder changes', () => {
  const places = (theme: Parameters<typeof colorPairs>[0]) => [
    ...new Set(colorPairs(theme).map(({ where }) => where)),
  ]
  assert.deepEqual(places({}), ['light', 'dark'])
  assert.deepEqual(places({ preset: 'terminal' }), ['dark'])
  assert.deepEqual(places({ background: '#111' }), ['dark'])
  const pairs = colorPairs({ folders: { docs: { dark: { muted: 'gray' } } } })
  assert.deepEqual(
    pairs
      .filter(({ where }) => where === 'dark, in docs/')
      .map(({ foreground, keys }) => [foreground, ...keys]),
    [
      ['gray', 'muted', 'background'],
      ['gray', 'muted', 'surface'],
    ],
  )
})

test('the presets, and the colours that follow from a few keys, meet WCAG AA', () => {
  const themes = [
    {},
    { preset: 'terminal' },
    { preset: 'terminal', colorScheme: 'light' },
    { accent: 'navy' },
    { background: 'MidnightBlue' },
    { background: '#fff', text: '#222' },
  ] as const
  for (const { foreground, background, keys } of themes.flatMap(colorPairs)) {
    assert.ok(wcagContrast(foreground, background) >= 4.5, `${keys}: ${foreground}, ${background}`)
  }
})
