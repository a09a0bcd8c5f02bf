import assert from 'node:assert/strict'
import { test } from 'node:test'
import vm from 'node:vm'
import { builtSite, said, TestSite } from '../../support/site.ts'
import { PLAIN, QUIET } from '../fonts/fixtures.ts'

const assets = (site) => site.outputs().filter((file) => file.startsWith('assets/'))

/** The globals that a classic script leaves behind. */
function globalsOf(script: string) {
  const context = vm.createContext({})
  vm.runInContext(script, context)
  return context
}

test('a stylesheet is bundled and minified, and only its own imports rebuild it', async () => {
  const site = await builtSite({
    ...PLAIN,
    'assets/x.css': '@import "_base.css";\n/* note */ p { & a { color: #ff0000 } }',
    'assets/_base.css': 'body { margin: 0px }',
    'assets/y.css': 'b { top: 0 }',
    'content/beside.css': 'i { top: 0px }',
  })
  assert.deepEqual(assets(site), ['assets/x.css', 'assets/y.css'])
  assert.equal(site.output('assets/x.css'), 'body{margin:0}p a{color:red}\n')
  assert.equal(site.output('beside.css'), 'i { top: 0px }')
  site.write('assets/_base.css', 'body { margin: 1px }')
  site.write('assets/new.txt', 'new')
  const { ran, written } = await site.rebuild()
  assert.deepEqual([ran, written], [{ bundle: 1, copy: 1 }, ['assets/new.txt', 'assets/x.css']])
})

test('a file beside a stylesheet takes over from a package of that name', async () => {
  const site = await builtSite({
    ...PLAIN,
    'assets/x.css': '@import "reset.css";',
    'node_modules/reset.css/index.css': 'a { top: 0 }',
  })
  site.write('assets/reset.css', 'b { top: 0 }')
  await site.rebuild()
  assert.equal(site.output('assets/x.css'), 'b{top:0}\n')
})

test('TypeScript becomes a classic script, with its packages, files and styles', async () => {
  const site = await builtSite({
    ...PLAIN,
    'sitegraph.yaml': `${QUIET}url: /blog/`,
    'assets/app.ts': `import { n } from './_lib/n'\nimport twice from 'twice'\nimport icon from './i.svg'
      import './_app.css'\nglobalThis.result = [twice(n as number), icon].join()`,
    'assets/_lib/n.ts': 'export const n: number = 2',
    'assets/_app.css': 'a { top: 0 }',
    'assets/types.d.ts': 'declare const x: 1',
    'assets/i.svg': '<svg/>',
    'node_modules/twice/index.js': 'module.exports = (n) => n * 2',
    'content/a.hbs': '{{asset "app.ts"}} {{asset "assets/app.js"}} {{asset "app.css"}}',
  })
  assert.deepEqual(assets(site), ['assets/app.css', 'assets/app.js', 'assets/i.svg'])
  assert.equal(globalsOf(site.output('assets/app.js')).result, '4,/blog/assets/i.svg')
  assert.equal(
    site.output('a.html'),
    '/blog/assets/app.js /blog/assets/app.js /blog/assets/app.css',
  )
  site.write('node_modules/twice/index.js', 'module.exports = (n) => n * 3')
  const { ran, written } = await site.rebuild()
  assert.deepEqual([ran, written], [{ bundle: 1 }, ['assets/app.js']])
})

test('a plain script keeps its globals, and a module stays a module', async () => {
  const site = await builtSite({
    ...PLAIN,
    'assets/plain.js': 'function toggle() { return 1 + 1 }',
    'assets/umd.js': `(function (root) { if (typeof module === 'object') module.exports = require('absent')
      else root.library = 7 })(this)`,
    'assets/lib.mts': 'export const n: number = 1',
    'assets/waits.js': 'await fetch("/x")',
    'assets/remote.js': 'import x from "https://example.org/x.js"; x()',
  })
  assert.equal(globalsOf(site.output('assets/plain.js')).toggle(), 2)
  assert.equal(globalsOf(site.output('assets/umd.js')).library, 7)
  assert.match(site.output('assets/lib.mjs'), /export\{n\}/)
  assert.match(site.output('assets/waits.js'), /^await fetch/)
  assert.match(site.output('assets/remote.js'), /^import \w+ from"https:/)
})

test('url() leads to the same file from wherever the bundle is, with the base path once', async () => {
  const urls = [
    '"../img/a (1).svg#x"',
    '_dot.svg',
    '/s.svg',
    '/blog/s.svg',
    '/made.svg',
    '#f',
    'data:,a',
    '//x.org/a',
  ]
  const site = await builtSite({
    ...PLAIN,
    'sitegraph.yaml': `${QUIET}url: https://example.org/blog/`,
    'assets/x.css': '@import "/other.css"; @import "_parts/p.css";',
    'assets/_parts/p.css': `a { background: ${urls.map((url) => `url(${url})`)} }`,
    'assets/_parts/_dot.svg': '<svg/>',
    'assets/img/a (1).svg': '<svg/>',
    'static/s.svg': '<svg/>',
  })
  const found = () => site.output('assets/x.css').match(/(?<=url\(|@import")[^)"]*/g)
  const [own, rest] = [
    ['img/a%20%281%29.svg#x', '_parts/_dot.svg'],
    ['#f', 'data:,a', '//x.org/a'],
  ]
  assert.deepEqual(found(), [
    '/blog/other.css',
    ...own,
    '/blog/s.svg',
    '/blog/s.svg',
    '/blog/made.svg',
    ...rest,
  ])
  assert.ok(site.has('public/assets/_parts/_dot.svg'))

  site.write('sitegraph.yaml', `${site.read('sitegraph.yaml')}\nrelativeUrls: true`)
  assert.equal((await site.rebuild()).ran.bundle, undefined)
  assert.deepEqual(found(), [
    '../other.css',
    ...own,
    '../s.svg',
    '../s.svg',
    '../made.svg',
    ...rest,
  ])
})

test('a url() that leads nowhere is a warning until the file is there', async () => {
  const site = await builtSite({
    ...PLAIN,
    'assets/x.css': 'a {\n  background: url(../img/a.svg) }',
  })
  assert.deepEqual(said(site.report.warnings), [
    'assets/x.css:2: broken link: "../img/a.svg" leads to no file',
  ])
  site.write('static/img/a.svg', '<svg/>')
  assert.deepEqual((await site.rebuild()).warnings, [])
})

test('hashed names follow content, and render only the pages that name them', async () => {
  const site = await builtSite({
    ...PLAIN,
    'sitegraph.yaml': `${QUIET}assets: { hash: true }`,
    'assets/x.css': 'a { background: url(i.svg) }',
    'assets/i.svg': '<svg/>',
    'content/a.hbs': '{{asset "x.css"}}',
    'content/b.md': 'Intro\n\n[style](/assets/x.css)',
    'content/c.md': 'Neither',
  })
  const [icon, style] = assets(site)
  assert.match(`${icon} ${style}`, /^assets\/i\.\w{10}\.svg assets\/x\.\w{10}\.css$/)
  assert.equal(site.output('a.html'), `/${style}`)
  assert.ok(site.output('b.html').includes(`href="/${style}"`))
  site.write('assets/i.svg', '<svg></svg>')
  const { ran, removed } = await site.rebuild()
  assert.deepEqual([ran.page, ran.bundle, removed], [2, undefined, [icon, style]])
})

test('a broken asset is an error at its line, and its last good output stays', async () => {
  const site = await builtSite({
    ...PLAIN,
    'assets/x.ts': 'globalThis.n = 1',
    'content/a.hbs': '{{asset "x.js"}}',
  })
  site.write('assets/x.ts', '\nconst = 1')
  site.write('content/a.hbs', 'New {{asset "x.js"}}')
  assert.deepEqual(said((await site.rebuild()).errors), [
    'assets/x.ts:2: Expected identifier but found "="',
  ])
  assert.equal(site.output('assets/x.js'), 'globalThis.n=1;\n')
  assert.equal(site.output('a.html'), 'New /assets/x.js')
  site.write('assets/x.ts', 'import "./_later"')
  assert.deepEqual(said((await site.rebuild()).errors), [
    'assets/x.ts:1: Could not resolve "./_later"',
  ])
  site.write('assets/_later.js', 'globalThis.n = 2')
  assert.deepEqual((await site.rebuild()).errors, [])
})

test('two sources for one output are an error that names both', async () => {
  const site = new TestSite({ ...PLAIN, 'assets/x.js': 'a()', 'assets/x.ts': 'b()' })
  assert.match(said((await site.build()).errors).join(), /x\.js.*x\.ts|x\.ts.*x\.js/)
})

test('minify: false keeps a bundle readable, wherever the site is', async () => {
  const site = await builtSite({
    ...PLAIN,
    'sitegraph.yaml': `${QUIET}assets: { minify: false }`,
    'assets/x.css': 'a{top:0}',
  })
  assert.equal(site.output('assets/x.css'), '/* assets/x.css */\na {\n  top: 0;\n}\n')
})
