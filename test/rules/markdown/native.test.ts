import assert from 'node:assert/strict'
import fs from 'node:fs'
import { test } from 'node:test'
import spec from 'commonmark-spec'
import { markdownToMdast } from 'satteri'
import { nativeShare, pagesIn } from '../../../bench/native-share.ts'
import { renderMarkdown } from '../../../dist/index.js'
import { blocksIn, needsTurn } from '../../../rules/formats/markdown/native/tree.ts'
import { PACKAGE_ROOT } from '../../../rules/package.ts'
import { Install } from '../../support/install.ts'
import { propertyOptions } from '../../support/property.ts'
import { BARE, TestSite } from '../../support/site.ts'
import { EVERYTHING } from './render.ts'
import { seededTexts } from './seeded-texts.ts'

const SHARED = `${PACKAGE_ROOT}../shared`
const skip =
  !fs.existsSync(SHARED) && 'the real sites and the GFM specification are not in ../shared'

/** Without the two that keep every text out of the lane. */
const NEARLY_EVERYTHING = EVERYTHING.filter((one) => !/nl2br|percent/.test(JSON.stringify(one)))
const LISTS = [
  ['default'],
  [],
  ['default'],
  ['gfm'],
  ['extra', 'toc'],
  ['default'],
  NEARLY_EVERYTHING,
]

async function assertSame(text, extensions = ['default'], language?) {
  const [native, micromark] = await Promise.all(
    ['auto', 'micromark'].map((parser) =>
      renderMarkdown(text, { extensions, language, parser }).catch(({ message, place }) => [
        message,
        place,
      ]),
    ),
  )
  assert.deepEqual(native, micromark, JSON.stringify({ text, extensions, language }))
}

test('plain blocks take the lane, and the blocks of an extension do not', async () => {
  const plain =
    '# A\n\n- [x] *b* [c] https://d.org\n\n```js\nlet e = f[^g]\n```\n\nh | i\n-|-\n\n[c]: /c\n\n'
  const note = '!!! note\n    See [c].\n\n'
  assert.equal(await nativeShare([plain]), 1)
  const text = plain + note + plain
  assert.equal(await nativeShare([text]), (2 * plain.length) / text.length)
  assert.equal(await nativeShare([`${plain}*[A]: Abbreviation`]), 0)
  await assertSame(text)
})

test('the lane reads footnotes, addresses and the usual forms of headings, lists and definitions', async () => {
  for (const text of [
    'A[^a][^b]: b\n\n[^a]: One\n\n    Two\n[^b]: Three',
    'a@b.org, <c@d.org>, [e@f.org](mailto:e@f.org) and https://g.org/@h',
    'A\n---\n\n`c_*` and `*_`',
    '> - a\n>   - b\n>\n> - c\n>\n> d\n>\n> [e]: /e',
    '[a]:\n  /a\n [b]: /b\n## C\n\n[d]: is no definition',
    '<pre>a { ... }</pre>\n\nFrom Markdown -> HTML',
  ]) {
    assert.equal(await nativeShare([text]), 1, text)
    await assertSame(text)
  }
})

test('a block that holds others takes only itself from the lane', async () => {
  const plain = 'Plain.\n\n'
  for (const block of [
    '::: tip\n\n::: note\nA\n:::\n\nB\n\n:::\n\n',
    '$$\na\n\nb\n\n$$\n\n',
    '<div markdown>\n\n<div>A</div>\n\nB\n\n</div>\n\n',
    'A\fB\n\n',
  ]) {
    const text = plain + block + plain
    assert.equal(await nativeShare([text]), (2 * plain.length) / text.length, block)
    await assertSame(text)
  }
})

test('satteri’s buffer is read as satteri itself reads it', () => {
  const FIELDS = ['value', 'lang', 'url', 'title', 'alt', 'depth', 'spread', 'checked']
  const compare = (ours, { type, position, children = [], ...theirs }) => {
    assert.deepEqual([ours.type, ours.children.length], [type, children.length])
    const { start, end } = position ?? {}
    if (position)
      assert.deepEqual(
        [ours.start, ours.line, ours.end, ours.endLine],
        [start.offset, start.line, end.offset, end.line],
      )
    for (const field of FIELDS.filter((one) => one in theirs))
      assert.equal(ours[field], theirs[field] ?? (field === 'checked' ? undefined : ''), field)
    if ('identifier' in theirs) assert.equal(ours.identifier, theirs.identifier)
    if (type === 'list') assert.equal(ours.firstNumber, theirs.start ?? undefined)
    if (type === 'table')
      assert.deepEqual(
        ours.align,
        theirs.align.map((side) => side ?? ''),
      )
    for (const [at, child] of children.entries()) compare(ours.children[at], child)
  }
  const extended = 'é😀 ~~a~~ b@c.de[^f]\n\n[^f]: G\n\n- [x] h\n\ni|j|k|l\n:-|-:|:-:|-'
  for (const text of [extended, ...spec.tests.map(({ markdown }) => markdown)]) {
    const { children } = markdownToMdast(text, { features: { gfm: true, frontmatter: false } })
    const blocks = blocksIn(text, true)
    assert.equal(blocks.length, children.length)
    for (const [at, child] of children.entries()) compare(blocks[at], child)
  }
})

test('after many parses the lane asks for a turn of the event loop, which frees their buffers', async () => {
  await new Promise(setImmediate)
  assert.ok(!needsTurn())
  for (let count = 0; count < 70; count++) blocksIn('word'.repeat(250_000), true)
  assert.ok(needsTurn())
  await new Promise(setImmediate)
  assert.ok(!needsTurn())
})

test('a trigger may match at a character of two code units', async () => {
  await assertSame('😀日本\n語\n\nPlain.', ['default'], 'ja')
})

test('a numbered item is no head of a table, also below a definition that touches a rule', async () => {
  for (const item of ['2) | a\n-|-', '- 2. | a\n  -|-']) await assertSame(`[b]: /b\n---\n\n${item}`)
})

test('both parsers give the same for every example of CommonMark', async () => {
  for (const { markdown } of spec.tests) {
    for (const extensions of [[], ['default']])
      await assertSame(markdown.replaceAll('→', '\t'), extensions)
  }
})

test('and for every example of GFM, and every page of the real sites', { skip }, async () => {
  const examples = fs
    .readFileSync(`${SHARED}/specs/gfm-spec.txt`, 'utf8')
    .match(/(?<=^`{32} example.*\n)[\s\S]*?(?=^\.$)/gm)
  assert.ok(examples.length > 600)
  for (const text of examples) await assertSame(text.replaceAll('→', '\t'))
  for (const text of pagesIn(`${SHARED}/sites`)) await assertSame(text)
})

test('and for seeded mixtures of the whole dialect', async (t) => {
  const { seed, numRuns } = propertyOptions(2000)
  const sample = []
  let count = 0
  for (const text of seededTexts(seed)) {
    if (count++ === numRuns) break
    await assertSame(text, LISTS[count % LISTS.length], count % 11 === 0 ? 'ja' : undefined)
    if (sample.length < 2000) sample.push(text)
  }
  const share = await nativeShare(sample)
  t.diagnostic(`${numRuns} texts; ${Math.round(share * 100)}% of a sample took the lane`)
  assert.ok(share > 0.1)
})

test('satteri’s binary is loaded unless the settings say otherwise, and is not missed if it is broken', () => {
  const site = new TestSite({ ...BARE, 'content/index.md': '# Hello\n\n- *a*' })
  const usesBinary = () => {
    const env = { NODE_OPTIONS: `--require "${PACKAGE_ROOT}test/support/count-work.cjs"` }
    return site.run(['build', '--clean'], env).stdout.includes('@bruits')
  }
  assert.ok(usesBinary())
  const native = site.output('index.html')
  // Its copy of the package has no node_modules/@bruits.
  assert.deepEqual(new Install().errorsOf(site, '--clean'), [])
  assert.equal(site.output('index.html'), native)
  site.write('sitegraph.yaml', `${site.read('sitegraph.yaml')}\nmarkdown: { parser: micromark }`)
  assert.ok(!usesBinary())
  assert.equal(site.output('index.html'), native)
})
