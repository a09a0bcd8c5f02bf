import assert from 'node:assert/strict'
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { test } from 'node:test'
import { gfmStrikethrough, gfmStrikethroughHtml } from 'micromark-extension-gfm-strikethrough'
import { inlinePair, renderMarkdown } from '../../../dist/index.js'
import { Folder } from '../../support/folder.ts'
import { html, render } from './render.ts'

const mark = inlinePair('==', 'mark')
const withModule = async (text, exports, entry = './mine.ts') =>
  (await renderMarkdown(text, { extensions: [entry], load: () => exports })).html

test('an inline pair nests with emphasis and links, and stays out of code', async () => {
  assert.equal(
    await html('==a *b*== *==c==* [==d==](e) `==f==` g==h==i', mark),
    '<p><mark>a <em>b</em></mark> <em><mark>c</mark></em> <a href="e"><mark>d</mark></a> <code>==f==</code> g<mark>h</mark>i</p>',
  )
  assert.equal(await html('a == b == c ===d=== \\==e==', mark), '<p>a == b == c ===d=== ==e==</p>')
  assert.equal(await html('==a *b== c*', mark), '<p><mark>a *b</mark> c*</p>')
})

test('a pair can share its character with a built-in, and have a class', async () => {
  assert.equal(
    await html('H~2~O ~~a~~', 'gfm', inlinePair('~', 'sub', { class: 'a"b' })),
    '<p>H<sub class="a&#34;b">2</sub>O <del>a</del></p>',
  )
  assert.throws(() => inlinePair('', 'mark'), /must be punctuation/)
  assert.throws(() => inlinePair('==', '<mark>'), /not the name of an element/)
})

test('a module exports its parts by name, as a default object, or from a function', async () => {
  const parts = { syntax: gfmStrikethrough(), html: [gfmStrikethroughHtml()] }
  assert.equal(await withModule('~~a~~', parts), '<p><del>a</del></p>')
  assert.equal(await withModule('~~a~~', { default: parts }), '<p><del>a</del></p>')
  const factory = { default: ({ Tag }) => inlinePair('++', Tag) }
  assert.equal(
    await withModule('++a++', factory, { './mine.ts': { Tag: 'ins' } }),
    '<p><ins>a</ins></p>',
  )
})

test('a module is asked for at every call, so a changed one counts', async () => {
  assert.equal(await withModule('a', { before: () => 'one' }), '<p>one</p>')
  assert.equal(await withModule('a', { before: async () => 'two' }), '<p>two</p>')
})

test('before and after run in the order of the list, and links follow their work', async () => {
  const result = await render(
    'x [a](a)\n\n[b](b)',
    { before: (text) => text.replace('x', 'y'), after: (html) => html.replace('"a"', '"c"') },
    { before: (text) => text.replace('y', 'z'), after: (html) => html.replace('"c"', '"d"') },
  )
  assert.equal(result.html, '<p>z <a href="d">a</a></p>\n<p><a href="b">b</a></p>')
  assert.equal(result.summary, '<p>z <a href="d">a</a></p>')
  assert.deepEqual(result.links, [
    { url: 'd', line: 1 },
    { url: 'b', line: 3 },
  ])
})

test('a module that is no extension, or a hook that returns nothing, is a clear error', async () => {
  await assert.rejects(
    withModule('a', { other: 1 }),
    /"\.\/mine\.ts" exports no Markdown extension/,
  )
  await assert.rejects(withModule('a', { after() {} }), /"after" function .* returned no text/)
  await assert.rejects(
    render('a', './missing.ts'),
    /cannot load the Markdown module "\.\/missing\.ts"/,
  )
})

test('without `load`, a module is imported', async (t) => {
  const folder = mkdtempSync(join(tmpdir(), 'markdown-'))
  t.after(() => rmSync(folder, { recursive: true }))
  const file = join(folder, 'shout.mjs')
  writeFileSync(file, 'export const before = (text) => text.toUpperCase()')
  assert.equal(await html('a', file), '<p>A</p>')
})

test('an imported module may wait, be CommonJS, or be a package that is only for import', async (t) => {
  const folder = new Folder({
    'waits.mjs': "const end = await '1'\nexport const before = (text) => text + end",
    'common.cjs': "exports.__esModule = true\nexports.default = { before: (text) => text + '2' }",
    'node_modules/micromark-modern/package.json': '{ "exports": { "import": "./main.mjs" } }',
    'node_modules/micromark-modern/main.mjs': "export default { before: (text) => text + '3' }",
  })
  const before = process.cwd()
  t.after(() => process.chdir(before))
  process.chdir(folder.root)
  assert.equal(await html('a', './waits.mjs', './common.cjs', 'micromark-modern'), '<p>a123</p>')
  await assert.rejects(render('a', '@no/such'), {
    message: 'cannot load the Markdown module "@no/such": "@no/such" is not installed',
  })
})

test('a module can make the ids of headings', async () => {
  const extensions = [{ toc: { slugify: './slug.ts', separator: '.' } }]
  const slugify = (text, separator) => text.toUpperCase().replaceAll(' ', separator)
  const { headings } = await renderMarkdown('# a b\n# a b', {
    extensions,
    load: () => ({ slugify }),
  })
  assert.deepEqual(
    headings.map(({ id }) => id),
    ['A.B', 'A.B-1'],
  )
  await assert.rejects(
    renderMarkdown('# a', { extensions, load: () => ({}) }),
    /exports no function/,
  )
})
