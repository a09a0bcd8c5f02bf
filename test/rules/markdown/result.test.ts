import assert from 'node:assert/strict'
import { test } from 'node:test'
import fc from 'fast-check'
import { Parser } from 'htmlparser2'
import { attributesOf, openingTagsOf } from '../../../rules/html/tags.ts'
import { propertyOptions } from '../../support/property.ts'
import { html, render } from './render.ts'

const summary = async (text) => (await render(text)).summary
const links = async (text, ...extensions) =>
  (await render(text, ...extensions)).links.map(({ line, url }) => `${line} ${url}`)

test('headings are plain text, with or without ids', async () => {
  const text = '# A &amp; `<b>` <i>c</i>[^1]\n\nTwo\nlines\n---\n\n<h3>Raw</h3>\n\n[^1]: Note'
  assert.deepEqual((await render(text)).headings, [
    { level: 1, id: 'a--b-c', text: 'A & <b> c' },
    { level: 2, id: 'two-lines', text: 'Two lines' },
  ])
  const { headings, toc } = await render('# A', 'gfm')
  assert.deepEqual({ headings, toc }, { headings: [{ level: 1, id: '', text: 'A' }], toc: '' })
})

test('the summary is what stands above the fold', async () => {
  for (const fold of ['___', '_____ ', '<!--more-->', '<!-- MORE -->']) {
    const result = await render(`A\n\nB\n${fold}\nC\n\n___\n\n<!--more-->`)
    assert.deepEqual([result.summary, result.hasFold], ['<p>A</p>\n<p>B</p>', true])
  }
  assert.equal(await summary('> *A <!--more--> B*'), '<blockquote>\n<p><em>A</em></p></blockquote>')
  assert.equal(await summary('</div>\n<section>\n\nA\n\n___'), '<section>\n<p>A</p></section>')
})

test('other rules, and a fold in code, are no fold', async () => {
  for (const text of ['***', '_ _ _', '> ___', '`<!--more-->`', '```\n___\n<!--more-->\n```']) {
    assert.equal((await render(`A\n\n${text}`)).hasFold, false, text)
  }
})

test('with no fold the summary is the first paragraph of the running text', async () => {
  assert.equal(
    await summary('# T\n\n[TOC]\n\n!!! note\n    N\n\n> Q\n\nA *b*\n\nC'),
    '<p>A <em>b</em></p>',
  )
  assert.equal(await summary('!!! note\n    Only'), '<p>Only</p>')
  assert.equal(await summary('# Title'), '')
})

test('links and images are listed with their lines', async () => {
  const text = [
    '[a](a.md?x=1&y=2) ![b](<b c.png>)',
    '> [c][ref] <https://d.org> www.e.org',
    '',
    '<video poster="f.jpg"',
    '  SRC=g.mp4><img srcset="h,1.png 1x,i.png 2x, j.png, k.png"></video>',
    '',
    "[![l](l.png)](#m) <a href='n?o&amp;p'>q</a>[^1] [r](tel:1) ![s](data:x)",
    '',
    '[ref]: /é',
    '[^1]: [t](t.md)',
  ].join('\n')
  assert.deepEqual(await links(text), [
    ...['1 a.md?x=1&y=2', '1 b%20c.png', '2 /%C3%A9', '2 https://d.org', '2 http://www.e.org'],
    ...['4 f.jpg', '5 g.mp4', '5 h,1.png', '5 i.png', '5 j.png', '5 k.png'],
    ...['7 #m', '7 l.png', '7 n?o&p', '7 tel:1', '7 data:x', '10 t.md'],
  ])
})

test('what only looks like a link is not listed', async () => {
  const text = [
    '`[a](a)` <!-- <a href="b"> -->',
    '    <a href="c">',
    '<script>let d = "<a href=d>"</script>',
    '![[e](e) <img src="f">](g)',
    '[unused]: h',
    '[TOC]\n# I',
  ].join('\n\n')
  assert.deepEqual(await links(text, 'default', { toc: { permalink: true } }), ['7 g'])
})

test('a link has the URL that an attribute list gave it', async () => {
  assert.deepEqual(await links('\n![a](b){: src=c srcset="d 2x" }'), ['2 c', '2 d'])
})

test('CRLF, CR, a BOM and NUL give what clean text gives', async () => {
  const text = '# A {#b}\n\n!!! note\n    c\uFFFD [d](e)\n'
  for (const ending of ['\r\n', '\r']) {
    const saved = `\uFEFF${text.replaceAll('\n', ending).replace('\uFFFD', '\0')}`
    assert.deepEqual(await render(saved), await render(text))
  }
})

test('code and raw HTML keep their lines below a tight item or a link definition', async () => {
  assert.equal(
    await html('- a\n  ```\n  b\n  c\n  ```', 'gfm'),
    '<ul><li>a<pre><code>b\nc\n</code></pre></li></ul>',
  )
  assert.match(await html('[a]: b\n<pre>\nc\nd\n</pre>', 'gfm'), /<pre>\nc\nd\n<\/pre>/)
  assert.match(await html('*[a]: b\n\n    c\n    d'), /c\nd\n/)
})

test('the tag scanner finds the attributes that htmlparser2 finds', () => {
  const attribute = fc.constantFrom(
    ' a=b',
    ' c="d>e"',
    " F='g\"'",
    '\nh = "&amp;&lt"',
    ' i',
    ' j=k/',
    ' l=""',
    ' m=n="o',
  )
  const tag = fc
    .tuple(
      fc.constantFrom('<p', '<IMG', '<script', '<x-y', '<title', '<iframe'),
      fc.array(attribute),
      fc.constantFrom('>', ' >'),
    )
    .map((parts) => parts.flat().join(''))
  const other = fc.constantFrom(
    '</p>',
    '</script>',
    '<!--',
    '-->',
    '<!-->',
    'a < b',
    '"',
    "'",
    '>',
    '</title>',
    '</iframe>',
    '<?php',
    '<![CDATA[',
    ']]>',
    '<!x',
    '</ ',
  )
  const check = (parts) => {
    const text = parts.join(' ')
    const expected = []
    new Parser({ onattribute: (name, value) => expected.push([name, value]) }).end(text)
    const found = [...openingTagsOf(text)]
      .flatMap(attributesOf)
      .map(({ name, value }) => [name, value])
    assert.deepEqual(found, expected)
  }
  fc.assert(fc.property(fc.array(fc.oneof(tag, other)), check), propertyOptions(300))
})
