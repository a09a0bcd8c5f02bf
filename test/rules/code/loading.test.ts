import assert from 'node:assert/strict'
import fs from 'node:fs'
import { test } from 'node:test'
import { BARE, builtSite, errorsOf, said, TestSite } from '../../support/site.ts'

const emitting = (value: string, top = '') => ({
  ...BARE,
  'content/a.md': '',
  'rules/x.ts': `${top}\nexport default { name: 'x', async build(ctx) { ctx.emit('x', String(${value})) } }`,
})

const importOnly = (name: string, code: string) => ({
  [`node_modules/${name}/package.json`]:
    '{ "type": "module", "exports": { ".": { "import": "./main.js" } } }',
  [`node_modules/${name}/main.js`]: code,
})

/** An ES package that reads a file of its own, and waits at its top level. */
const ROOTED = {
  ...importOnly('@a/rooted', "export { default, word } from './inner.js'"),
  'node_modules/@a/rooted/inner.js': `import { readFile } from 'node:fs/promises'
    export const word = await readFile(new URL('./word', import.meta.url), 'utf8')
    export default { after: (html) => html + word }`,
  'node_modules/@a/rooted/word': 'one',
}

test('import() loads a builtin, sitegraph, a package and a file of the site', async () => {
  const site = await builtSite({
    ...emitting(`[
      (await import('node:crypto')).createHash('md5').digest('hex').slice(0, 4),
      (await import('sitegraph')).html\`\${'<'}\`,
      (await import('plain')).default,
      (await import('../lib/own.ts')).word,
      await import('absent').catch(() => 'none'),
    ]`),
    ...importOnly('plain', "export default 'plain'"),
    'lib/own.ts': "export const word: string = 'own'",
  })
  assert.deepEqual([site.output('x'), site.report.warnings], ['d41d,&lt;,plain,own,none', []])
  site.write('lib/own.ts', "export const word = await Promise.resolve('late')")
  assert.deepEqual((await site.rebuild()).ran, { x: 1 })
  assert.equal(site.output('x'), 'd41d,&lt;,plain,late,none')
})

test('an import from a folder sees a file that is added to it', async () => {
  const site = await builtSite({
    ...emitting(
      "(await load('deep/b').catch(() => ({}))).default",
      "const load = async (name) => import('../parts/' + name + '.js')",
    ),
    'parts/deep/a.js': 'export default 1',
  })
  site.write('parts/deep/b.js', 'export default 2')
  assert.deepEqual((await site.rebuild()).warnings, [])
  assert.equal(site.output('x'), '2')
})

test('a computed import and node:module work, with a warning that they are not tracked', async () => {
  const top = "import { createRequire } from 'node:module'\nconst name = '../word.mjs'"
  const site = await builtSite({
    ...emitting("[(await import(name)).default, createRequire(import.meta.url)('../n.json')]", top),
    'word.mjs': "export default 'word'",
    'n.json': '1',
  })
  assert.equal(site.output('x'), 'word,1')
  assert.deepEqual(said(site.report.warnings), [
    'rules/x.ts:1: what this reads through node:module is not tracked, so its output can go stale',
    'rules/x.ts:3: an import of a computed name is not tracked, so its output can go stale',
  ])
})

test('every kind of code may wait at its top level, and knows its own file', async () => {
  const top = `import { basename } from 'node:path'
    import { html } from 'sitegraph'
    const own = html\`\${basename(await Promise.resolve(import.meta.filename))}\``
  const site = await builtSite({
    ...emitting('own', top),
    'sitegraph.yaml': 'markdown: { extensions: [./mark.ts] }',
    'mark.ts': `${top}\nexport const after = (text) => text + own`,
    'content/p.page.ts': `${top}\nexport default () => ({ body: own })`,
    'content/h.hbs': '{{own}}',
    'templates/helpers/own.ts': `${top}\nexport default () => own`,
  })
  assert.deepEqual(
    ['x', 'a.html', 'p.html', 'h.html'].map((file) => site.output(file)),
    ['x.ts', 'mark.ts', 'p.page.ts', 'own.ts'],
  )
  assert.deepEqual((await site.build()).ran, {})
})

test('a throw after a top-level await is reported at its line, and other pages are built', async () => {
  const failing = "await 0\nthrow new Error('no')\nexport default () => 1"
  const site = new TestSite({
    ...BARE,
    'content/p.page.ts': failing,
    'templates/helpers/h.ts': failing,
    'content/h.hbs': '{{h}}',
    'content/a.md': 'A',
  })
  assert.deepEqual(said((await site.rebuild()).errors), [
    'content/p.page.ts:2: no',
    'templates/helpers/h.ts:2: no',
  ])
  assert.equal(site.output('a.html').trim(), '<p>A</p>')
})

test('ctx reads a URL or an absolute path that starts from import.meta, and tracks it', async () => {
  const reads = [
    "ctx.read(new URL('./a b.json', import.meta.url))",
    "ctx.read(import.meta.resolve('./a b.json'))",
    "ctx.readBytes(import.meta.dirname + '/a b.json')",
    "ctx.readData(__dirname + '/a b.json')[0]",
    "ctx.exists(new URL('./a b.json', import.meta.url))",
    "ctx.glob([import.meta.dirname + '/*', '!' + import.meta.filename])",
    "(await ctx.exec('cat', ['lib/a b.json'], { inputs: new URL('a b.json', import.meta.url) })).stdout",
  ]
  const site = await builtSite({
    ...emitting('await read(ctx)', "import read from '../lib/read.js'"),
    'lib/read.js': `#!/usr/bin/env node\nexport default async (ctx) => [${reads}]`,
    'lib/a b.json': '[1]',
  })
  assert.equal(site.output('x'), '[1],[1],[1],1,true,lib/a b.json,[1]')
  site.write('lib/a b.json', '[2]')
  await site.rebuild()
  assert.equal(site.output('x'), '[2],[2],[2],2,true,lib/a b.json,[2]')
})

test('a URL of a missing file is named from the root, and a path outside is refused', async () => {
  assert.deepEqual(await errorsOf(emitting("ctx.read(new URL('./gone', import.meta.url))")), [
    'rules/x.ts:2: there is no file "rules/gone"',
  ])
  assert.deepEqual(await errorsOf(emitting("ctx.read('/content/a.md')")), [
    `rules/x.ts:2: "/content/a.md" is not a path from the site's root`,
  ])
})

test('when the site moves, only the code that knows its place runs again', async () => {
  const site = await builtSite({
    ...emitting('import.meta.dirname'),
    'rules/y.ts': "// No import.meta here.\nexport default { name: 'y', build() {} }",
  })
  fs.renameSync(site.root, `${site.root}-moved`)
  site.root += '-moved'
  assert.deepEqual((await site.rebuild()).ran, { x: 1 })
  assert.equal(site.output('x'), site.path('rules'))
})

test('a package that is only for import runs from where it is, and is never stale', async () => {
  const site = await builtSite({
    ...emitting(
      "[word, rooted.after('+'), (await import('@a/rooted')).word]",
      "import rooted, { word } from '@a/rooted'",
    ),
    ...ROOTED,
    'package.json': '{ "type": "module" }',
  })
  assert.deepEqual([site.output('x'), site.report.warnings], ['one,+one,one', []])
  site.edit('node_modules/@a/rooted/inner.js', 'html + word', 'word + html')
  await site.build()
  assert.equal(site.output('x'), 'one,one+,one')
})

test('a package that is only for import is a Markdown extension, on any thread', () => {
  const text = 'Some words. '.repeat(7000)
  const pages = Array.from({ length: 40 }, (_, at) => [`content/p${at}.md`, text])
  const site = new TestSite({
    ...BARE,
    ...ROOTED,
    ...importOnly(
      '@a/plain',
      "import { threadId } from 'node:worker_threads'\nexport const after = (html) => html + threadId",
    ),
    ...Object.fromEntries(pages),
    'sitegraph.yaml': 'search: false\nmarkdown: { extensions: ["@a/rooted", "@a/plain"] }',
  })
  assert.equal(site.run(['build', '--jobs', '2']).status, 0)
  const endings = pages.map((_, at) => site.output(`p${at}.html`).slice(-4))
  assert.deepEqual([...new Set(endings)].sort(), ['one0', 'one1'])
})

test("a site's package that does not load is a clear error, until it is mended", async () => {
  const site = new TestSite({
    ...emitting('word', "import word from 'native'"),
    'node_modules/native/index.js': "module.exports = require(__dirname + '/built.js')",
  })
  assert.deepEqual(said((await site.build()).errors), [
    'rules/x.ts:1: the package "native" cannot be loaded: a file is missing',
  ])
  site.write('node_modules/native/built.js', "module.exports = 'built'")
  assert.deepEqual((await site.build()).errors, [])
  assert.equal(site.output('x'), 'built')
})

test('so is one that is imported, though Node remembers that it failed', async () => {
  const site = new TestSite({ ...emitting('word', "import { word } from '@a/rooted'"), ...ROOTED })
  site.remove('node_modules/@a/rooted/word')
  assert.match(said((await site.build()).errors).join(), /"@a\/rooted" cannot be loaded: a file is/)
  site.write('node_modules/@a/rooted/word', 'back')
  assert.deepEqual((await site.build()).errors, [])
  assert.equal(site.output('x'), 'back')
})

test('a package in sloppy mode still loads', async () => {
  const site = await builtSite({
    ...emitting('old', "import old from 'old'"),
    'node_modules/old/index.js': 'with (Math) module.exports = max(010, 1)',
  })
  assert.equal(site.output('x'), '8')
})
