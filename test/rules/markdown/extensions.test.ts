import assert from 'node:assert/strict'
import { test } from 'node:test'
import { Problem } from '../../../engine/for-rules.ts'
import { modulesOf, resolveExtensions } from '../../../rules/formats/markdown/extensions.ts'
import { html, render } from './render.ts'

const names = (entries) => resolveExtensions(entries).map((entry) => entry.name ?? entry.module)

function refusal(entries) {
  try {
    resolveExtensions(entries)
  } catch (error) {
    assert.ok(error instanceof Problem)
    return error.message
  }
  assert.fail('it was accepted')
}

test('no setting means the default list, and an empty list means none', () => {
  const expected =
    'gfm abbr attr_list def_list fenced_code footnotes tables md_in_html admonition toc codehilite shortcodes display_math containers tabs diagrams'
  assert.equal(names(undefined).join(' '), expected)
  assert.deepEqual(names(['default']), names(undefined))
  assert.deepEqual(names([]), [])
})

test('a name given twice keeps its first place and takes the later options', () => {
  const entries = [
    { toc: { title: 'A', Permalink: 'yes' } },
    'smarty',
    { 'markdown.extensions.toc': { TITLE: 'B' } },
    { toc: null },
  ]
  assert.deepEqual(resolveExtensions(entries), [
    { name: 'toc', options: { title: 'B', permalink: true } },
    { name: 'smarty', options: {} },
  ])
})

test('a resolved list is JSON, and resolves to itself', async () => {
  const resolved = resolveExtensions([
    'default',
    { toc: { toc_depth: 2, baselevel: '2' } },
    { './a.ts': { x: 1 } },
  ])
  assert.deepEqual(resolveExtensions(JSON.parse(JSON.stringify(resolved))), resolved)
  assert.equal(await html('# A', ...resolved.slice(0, -1)), '<h2 id="a">A</h2>')
})

test('paths and packages are modules, and so is a slugify that is neither built-in', () => {
  const entries = [
    './a.ts',
    'markdown/b.js',
    'c.ts',
    '@me/d',
    'sitegraph-math',
    { toc: { slugify: './e.ts' } },
  ]
  assert.deepEqual(modulesOf(resolveExtensions(entries)), [...entries.slice(0, -1), './e.ts'])
  assert.deepEqual(modulesOf(resolveExtensions([{ toc: { slugify: 'python' } }])), [])
})

test('an unknown extension or option is an error that names the nearest one', async () => {
  assert.match(refusal(['footnote']), /"footnote": did you mean "footnotes"\?/)
  assert.match(refusal(['attr-list']), /did you mean "attr_list"\?/)
  assert.match(refusal(['pymdownx.critic']), /unknown Markdown extension/)
  assert.match(refusal(['constructor']), /unknown Markdown extension/)
  assert.match(refusal([{ toc: { permalnk: true } }]), /did you mean "permalink"\?/)
  assert.match(refusal([{ extra: { a: 1 } }]), /"extra" has no option "a"/)
  await assert.rejects(render('a', 'smary'), /did you mean "smarty"/)
})

test('a wrong value or shape says what is expected', () => {
  assert.match(refusal([{ toc: { baselevel: 9 } }]), /must be a level from 1 to 6, not 9/)
  assert.match(refusal([{ toc: { toc_depth: '4-2' } }]), /a range such as/)
  assert.match(refusal([{ toc: { slugify: 'gitlab' } }]), /github, python/)
  assert.match(refusal([{ gfm: { tagfilter: 'maybe' } }]), /true or false/)
  assert.match(refusal([{ smarty: { substitutions: { dash: '-' } } }]), /ndash/)
  assert.match(refusal([{ toc: true }]), /must be a mapping/)
  assert.match(refusal([{ toc: null, permalink: true }]), /is not a Markdown extension/)
  assert.match(refusal([7]), /7 is not a Markdown extension/)
  assert.match(refusal('gfm'), /must be a list/)
})

test('extensions whose work is done elsewhere are accepted and change nothing', async () => {
  const extensions = ['meta', 'sane_lists', 'smart_strong', 'headerid']
  assert.equal(await html('# A\n\na__b__c', ...extensions), '<h1>A</h1><p>a__b__c</p>')
})

test('a group passes options on to its members', () => {
  const optionsOf = (entries) =>
    resolveExtensions(entries).find(({ name }) => name === 'footnotes').options
  const footnotes = { SEPARATOR: '-' }
  assert.deepEqual(optionsOf([{ default: { footnotes } }]), { separator: '-' })
  assert.deepEqual(optionsOf([{ extra: { 'markdown.extensions.footnotes': footnotes } }]), {
    separator: '-',
  })
  assert.match(refusal([{ extra: { footnote: {} } }]), /did you mean "footnotes"\?/)
  assert.match(refusal([{ extra: { footnotes: true } }]), /must be a mapping/)
})

test('notes may be numbered in the order of their definitions', async () => {
  const text = 'A[^b] B[^a]\n\n[^a]: One\n[^c]: Unused\n[^b]: Three'
  const result = await render(text, { footnotes: { USE_DEFINITION_ORDER: true } })
  assert.deepEqual(result.html.match(/(?<=href="#fn:).">\d/g), ['b">3', 'a">1'])
  assert.deepEqual(result.html.match(/(?<=<li id="fn:)./g), ['a', 'c', 'b'])
  assert.deepEqual(
    result.warnings.map(({ message }) => message),
    ['the footnote [^c] is never used'],
  )
})

test("the texts of footnotes' options are escaped", async () => {
  const footnotes = { separator: '"<b>', backlink_title: '"<b>', superscript_text: '<b>' }
  assert.doesNotMatch(await html('A[^a]\n\n[^a]: N', { footnotes }), /<b>/)
})

test('a glossary explains terms on every page, unless the page says otherwise', async () => {
  const abbr = { glossary: { A: 'One', B: 'Two', C: 'Three' } }
  assert.equal(await html('A', { abbr }), '<p><abbr title="One">A</abbr></p>')
  assert.equal(
    await html("B C\n\n*[B]: Own\n*[C]: ''", { abbr }),
    '<p><abbr title="Own">B</abbr> C</p>',
  )
})

test('a permalink may lead its heading, and the title of the contents has a class', async () => {
  const toc = { permalink: true, permalink_leading: true, title: 'T', title_class: 'x' }
  const result = await render('# A', { toc })
  assert.match(result.html, /¶<\/a>A<\/h1>/)
  assert.match(result.toc, /<span class="x">T</)
})

test('the options for Pygments are accepted, and `use_pygments: false` leaves code plain', async () => {
  const text = '```c\nreturn\n```'
  const looks = { pygments_style: 'monokai', noclasses: true, linenums: 'table' }
  assert.equal(
    await html(text, { codehilite: looks }),
    await html(text, { codehilite: { linenums: true } }),
  )
  assert.equal(
    await html(text, { codehilite: { use_pygments: false, lang_prefix: '' } }),
    '<pre><code class="c">return\n</code></pre>',
  )
})
