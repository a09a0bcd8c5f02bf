import assert from 'node:assert/strict'
import { test } from 'node:test'
import { html, render } from './render.ts'

const HEADINGS = '\n\n# A\n## B'

test('a list marked {:toc} becomes the contents', async () => {
  const contents = await html(`[TOC]${HEADINGS}`)
  for (const list of ['* Contents\n{:toc}', '- TOC\n  {: toc }']) {
    assert.equal(await html(list + HEADINGS), contents)
  }
  const numbered = `1. Contents\n{:toc}${HEADINGS}`
  assert.equal(await html(numbered), contents.replaceAll('ul>', 'ol>'))
  assert.equal((await render(numbered)).toc, (await render(HEADINGS)).toc)
  assert.match(await html('* a\n{: .toc}'), /<li class="toc">a/)
})

test('a heading may stay out of the contents, or have another label there', async () => {
  const { toc, headings } = await render(
    '# A\n{:.no_toc}\n\n{: .no_toc .x}\n# B\n\n# Long {: data-toc-label="<C>" }',
  )
  assert.equal(
    toc,
    '<div class="toc">\n<ul>\n<li><a href="#long">&lt;C&gt;</a></li>\n</ul>\n</div>',
  )
  assert.deepEqual(
    headings.map(({ id }) => id),
    ['a', 'b', 'long'],
  )
})

test('an attribute list on the line above a block belongs to that block', async () => {
  for (const block of [
    'Text\nmore',
    '*a*',
    '> Quote',
    '- a\n- b',
    '1. a',
    '# A',
    'A\n===',
    '```\na\n```',
    '***',
    'a | b\n--|--\n1 | 2',
  ]) {
    const { html: plain } = await render(`Before\n\n${block}`, 'extra')
    const expected = plain.replace(/(?<=<\/p>\n<\w+)\b/, ' class="a" id="b"')
    for (const lists of ['{: .a #b}', '{:.a}\n{: #b }']) {
      assert.equal((await render(`Before\n\n${lists}\n${block}`, 'extra')).html, expected)
    }
  }
  assert.equal(await html('> {: .a}\n> b'), '<blockquote><p class="a">b</p></blockquote>')
})

test('between two blocks it belongs to the upper one', async () => {
  assert.equal(await html('# A\n{: .b}\nText', 'extra'), '<h1 class="b">A</h1><p>Text</p>')
  assert.equal(await html('# A\n{: .b}\n# C', 'extra'), '<h1 class="b">A</h1><h1>C</h1>')
})

test('other braces at the start of a paragraph stay text', async () => {
  for (const text of ['{: .a}\n\nb', '{.a}\nb', '{:ok}\nb', '{: .a} b', '{: .a}\n===']) {
    assert.equal(await html(text, 'extra'), await html(text, 'meta'))
  }
})
