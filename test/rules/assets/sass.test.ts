import assert from 'node:assert/strict'
import { test } from 'node:test'
import { builtSite, said } from '../../support/site.ts'
import { PLAIN } from '../fonts/fixtures.ts'

const SITE = {
  ...PLAIN,
  'assets/x.scss':
    '@use "sass:math";\n@use "parts";\n@use "kit";\na { color: parts.$ink; top: math.div(kit.$gap, 2) }',
  'assets/parts/_index.scss': '$ink: red;',
  'assets/y.sass': 'b\n  top: 0',
  'node_modules/kit/package.json': '{ "sass": "scss/kit.scss" }',
  'node_modules/kit/scss/kit.scss': '$gap: 4px;',
  'content/a.hbs': '{{asset "x.scss"}} {{asset "x.css"}}',
}

test('Sass is compiled, and each file that it uses or could use is tracked', async () => {
  const site = await builtSite(SITE)
  assert.equal(
    site.output('assets/x.css') + site.output('assets/y.css'),
    'a{color:red;top:2px}\nb{top:0}\n',
  )
  assert.equal(site.output('a.html'), '/assets/x.css /assets/x.css')
  site.write('node_modules/kit/scss/kit.scss', '$gap: 8px;')
  const { ran, written } = await site.rebuild()
  assert.deepEqual([ran, written], [{ bundle: 1 }, ['assets/x.css']])
  site.write('assets/_parts.scss', '$ink: tan;')
  await site.rebuild()
  assert.equal(site.output('assets/x.css'), 'a{color:tan;top:4px}\n')
})

test('a fault is reported in the partial that has it', async () => {
  const site = await builtSite(SITE)
  site.write('assets/parts/_index.scss', '\n$ink: $none;')
  assert.deepEqual(said((await site.rebuild()).errors), [
    'assets/parts/_index.scss:2: Undefined variable.',
  ])
  site.write('assets/parts/_index.scss', '$ink: red; @warn "Mind the ink";')
  assert.deepEqual(said((await site.rebuild()).warnings), ['assets/x.scss: Mind the ink'])
})

test('the site’s own Sass comes first', async () => {
  const site = await builtSite({
    ...PLAIN,
    'assets/x.scss': 'a { top: 0 }',
    'node_modules/sass/package.json': '{ "version": "1.99.0" }',
    'node_modules/sass/index.js': 'exports.compileString = () => ({ css: "own { top: 0 }" })',
  })
  assert.equal(site.output('assets/x.css'), 'own{top:0}\n')
})
