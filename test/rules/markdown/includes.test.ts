import assert from 'node:assert/strict'
import fs from 'node:fs'
import { test } from 'node:test'
import { Folder } from '../../support/folder.ts'
import { BARE, builtSite, errorsOf, printed, said, TestSite } from '../../support/site.ts'

const CODE =
  'one\n  // #region part\n  two\n  // ANCHOR: inner\n  three\n  // ANCHOR_END: inner\n  // #endregion\nfour\n'
const withExtensions = (list: string) => ({
  'sitegraph.yaml': `markdown: { extensions: [default, ${list}] }`,
})
const textOf = (html: string) => html.replace(/<[^>]*>/g, '').trim()
const shown = (text: string, files = {}) =>
  printed('{{page.content}}', text, { 'code.txt': CODE, ...files })

test('included Markdown joins the contents, and its links start from where it lies', async () => {
  const site = await builtSite({
    ...BARE,
    'templates/page.hbs': '{{#each page.headings}}{{id}} {{/each}}{{page.content}}',
    'content/guide/a.md': '# A\n\n[own](b.md)\n\n{{< include "_parts/part.md" >}}',
    'content/guide/b.md': 'B',
    'content/b.md': 'B',
    'content/_parts/part.md':
      '---\ntitle: Not shown\n---\n# A\n\n[up](../b.md#x) <a href="../b.md">raw</a> [gone](no.md)',
  })
  const html = site.output('guide/a.html')
  assert.match(html, /^a a-1 /)
  assert.doesNotMatch(html, /Not shown/)
  assert.deepEqual(html.match(/(?<=href=")[^"]+/g), [
    '/guide/b.html',
    '/b.html#x',
    '/b.html',
    '../_parts/no.md',
  ])
  assert.deepEqual(said(site.report.warnings.filter(({ message }) => /link/.test(message))), [
    'content/_parts/part.md:6: broken link: "../_parts/no.md" leads to no page or file',
  ])
})

test('an included file’s front matter is left out in each form, and a sample of code stays', async () => {
  const part = (text: string) => shown('{{< include "/part.md" >}}', { 'part.md': text })
  for (const head of [
    '\n---\ntitle: X\n---',
    '---\ntitle: X\n...',
    '---yaml\n  title: X\n----',
    '+++\ntitle = "X"\n+++',
    '{\n  "title": "X"\n}',
  ])
    assert.equal(await part(`${head}\nText`), '<p>Text</p>', head)
  assert.equal(textOf(await part('---\nAbove\n\n---\nText')), 'Above\n\nText')
  assert.equal(textOf(await part('```yaml\ntitle: X\n```')), 'title: X')
  assert.deepEqual(
    await errorsOf({ 'content/a.md': '{{< include "/part.md" >}}', 'part.md': '---\ntitle: X' }),
    ['part.md:1: this front matter is never closed'],
  )
})

test('a leading slash also finds the top of a language’s folder', async () => {
  const site = await builtSite({
    ...BARE,
    'content/en/deep/a.md': '{{% include "/_x" %}}',
    'content/en/_x.md': 'X',
  })
  assert.equal(textOf(site.output('en/deep/a.html')), 'X')
})

test('an include stays inside its list item', async () => {
  const html = await shown('- {{< include "/two.md" >}}\n- c', { 'two.md': 'a\n\nb\n' })
  assert.equal(html.replaceAll('\n', ''), '<ul><li><p>a</p><p>b</p></li><li><p>c</p></li></ul>')
})

for (const [args, expected] of [
  ['', CODE.trim()],
  ['lines="1,8-"', 'one\nfour'],
  ['region="part"', 'two\nthree'],
  ['region="inner"', 'three'],
]) {
  test(`a source file is included as code: ${args}`, async () => {
    assert.equal(textOf(await shown(`{{< include "code.txt" ${args} >}}`)), expected)
  })
}

test('included code is highlighted, and nothing in it runs or ends the block', async () => {
  const html = await shown('See {{< include "x.js" title="<x>" >}} there.', {
    'x.js': 'let a\n~~~\n```\n{{< youtube a >}}',
  })
  assert.match(
    html,
    /^<p>See<\/p>\n<div class="codehilite"><span class="filename">&lt;x&gt;<\/span><pre><code class="language-js"><span class="hljs-keyword">let/,
  )
  assert.match(textOf(html), /~~~\n```\n\{\{&lt; youtube a &gt;\}\}\n\nthere\.$/)
})

test('an edit of an included file parses only its readers, and why names it', async () => {
  const site = await builtSite({
    ...BARE,
    'content/a.md': '{{< include "x.md" >}}',
    'content/b.md': 'B',
    'x.md': 'Old',
  })
  site.write('x.md', 'New')
  const { ran, written } = await site.rebuild()
  assert.deepEqual([ran, written], [{ markdown: 1, page: 1 }, ['a.html']])
  assert.match(site.run(['why', 'a.html']).stdout, /x\.md/)
  site.write('content/_x.md', 'Other')
  assert.deepEqual((await site.rebuild()).written, [])
})

test('a missing file, a cycle, a bad range and a path outside are errors at their lines', async () => {
  const page = (call: string) => `---\ntitle: T\n---\n\n{{< include ${call} >}}`
  assert.deepEqual(
    await errorsOf({
      'code.txt': CODE,
      'x.md': 'X\n{{< include "y.md" >}}',
      'y.md': '\n\n{{< include "x.md" >}}',
      'content/a.md': page('"gone.md"'),
      'content/b.md': page('"x.md"'),
      'content/c.md': page('"code.txt" lines="20-30"'),
      'content/d.md': page('"code.txt" region="none"'),
      'content/e.md': page('"../../outside.txt"'),
    }),
    [
      'content/a.md:5: there is no file "gone.md" to include',
      'content/c.md:5: "20-30" names no lines of code.txt',
      'content/d.md:5: code.txt has no region "none"',
      'content/e.md:5: "../outside.txt" is outside the site\'s repository',
      'y.md:3: these files include each other: x.md → y.md → x.md',
    ],
  )
})

test('a file above the site may be included within its repository, but no link may leave that', async () => {
  const [repository, elsewhere] = [
    new TestSite({
      '.git/HEAD': '',
      'README.md': 'See [b](site/content/b.md).',
      'site/templates/page.hbs': '{{page.content}}',
      'site/content/a.md': '{{< include "../../README.md" >}}',
      'site/content/b.md': '{{< include "secret.txt" >}}',
    }),
    new Folder({ 'secret.txt': 'Secret' }),
  ]
  fs.symlinkSync(elsewhere.path('secret.txt'), repository.path('site/secret.txt'))
  const { errors } = await repository.build({ dir: repository.path('site') })
  assert.match(repository.read('site/public/a.html'), /href="\/b.html"/)
  assert.deepEqual(said(errors), ['content/b.md:1: "secret.txt" is outside the site\'s repository'])
})

test('includes that multiply stop at a limit', async () => {
  const levels = Array.from({ length: 6 }, (_, at) => [
    `${at}.md`,
    `--8<-- "${at + 1}.md"\n`.repeat(10),
  ])
  const files = { ...Object.fromEntries(levels), '6.md': 'x', 'content/a.md': '--8<-- "0.md"' }
  assert.match(
    (await errorsOf({ ...withExtensions('snippets'), ...files }))[0],
    /limit of 10000 includes/,
  )
})

const numbers = Array.from({ length: 300 }, (_, at) => at)
const eightLines = (at: number) => `the line of part ${at}, and more\n`.repeat(8)

for (const [what, file, part, call] of [
  ['regions', 'x.txt', '#region rN\nTEXT#endregion\n', '{{< include "x.txt" region="rN" >}}'],
  ['ranges of lines', 'x.txt', 'TEXT', '{{< include "x.txt" lines="RANGE" >}}'],
  ['snippets', 'x.txt', '#region rN\nTEXT#endregion\n', '--8<-- "x.txt:rN"'],
  ['parts of a note', 'content/x.md', '# rN\n\nTEXT\n', '![[x#rN]]'],
]) {
  test(`300 ${what} of one file count as what they hold, and not as 300 files`, async () => {
    const forEach = (text: string) =>
      numbers.map((at) =>
        text
          .replace('rN', `r${at}`)
          .replace('RANGE', `${at * 8 + 1}-${at * 8 + 8}`)
          .replace('TEXT', eightLines(at)),
      )
    const html = await shown(forEach(call).join('\n\n'), {
      ...withExtensions('snippets, wikilinks'),
      [file]: forEach(part).join(''),
    })
    assert.deepEqual(
      html.match(/the line of.*more/g),
      numbers.map(eightLines).join('').trim().split('\n'),
    )
  })
}

test('lines that are taken again and again count each time', async () => {
  const errors = await errorsOf({
    ...withExtensions('snippets'),
    'x.txt': `${'x'.repeat(1 << 20)}\n`,
    'content/a.md': `{{< include "x.txt" lines="${'1-,'.repeat(1000)}1" >}}`,
    'content/b.md': `--8<-- "x.txt:${'1:,'.repeat(20)}1"`,
    'content/c.md': '{{< include "x.txt" lines="1,1,1,1,1,1" >}}\n'.repeat(3),
  })
  assert.deepEqual(
    errors,
    ['a.md:1', 'b.md:1', 'c.md:3'].map(
      (place) => `content/${place}: the page passes the limit of 10000 includes, or 16 MB of them`,
    ),
  )
})

test('MkDocs’ snippets work in code too, with lines, sections, lists and escapes', async () => {
  const text =
    '```\n--8<-- "code.txt:8"\n--8<-- "s.txt:sec"\n;--8<-- "code.txt"\n--8<--\ncode.txt:1:1\n; gone.txt\n--8<--\n```'
  const files = {
    ...withExtensions('snippets'),
    's.txt': 'a\n# --8<-- [start:sec]\nb\n# --8<-- [end:sec]\n',
  }
  assert.equal(textOf(await shown(text, files)), 'four\nb\n--8&lt;-- &quot;code.txt&quot;\none')
})

test('auto_append gives every page its abbreviations and links', async () => {
  const site = await builtSite({
    ...BARE,
    ...withExtensions('{ pymdownx.snippets: { base_path: parts, auto_append: [all.md] } }'),
    'parts/all.md': '*[W3C]: Old\n[w]: https://w3.org',
    'content/a.md': 'W3C [w]',
  })
  site.write('parts/all.md', '*[W3C]: New\n\n[w]: https://w3.org')
  await site.rebuild()
  assert.equal(
    site.output('a.html').trim(),
    '<p><abbr title="New">W3C</abbr> <a href="https://w3.org">w</a></p>',
  )
})

test('with wikilinks, notes, their parts and images are embedded', async () => {
  const files = {
    ...withExtensions('wikilinks'),
    'content/deep/My Note.md':
      'Top ^first\n\n## Part\n\n```\n# no heading\n```\n### Below\n\n## Next\n\nEnd',
    'content/deep/a b.svg': '<svg/>',
  }
  assert.match(textOf(await shown('![[my note]]', files)), /^Top.*End$/s)
  assert.equal(textOf(await shown('![[My Note#Part]]', files)), 'Part\n# no heading\n\nBelow')
  assert.equal(textOf(await shown('![[My Note#^first]] `![[x]]`', files)), 'Top ![[x]]')
  assert.match(
    await shown('![[a b.svg|20]]', files),
    /<img src="\/deep\/a%20b.svg" alt="a b" width="20"/,
  )
  assert.deepEqual(await errorsOf({ ...files, 'content/a.md': '![[None]]' }), [
    'content/a.md:1: there is no file "None" to include',
  ])
})

for (const [way, module] of Object.entries({
  hook: "export const before = (text, { read }) => text.replace('@@', () => read('word.txt'))",
  function:
    "export default (_, { read }) => ({ after: (html) => html.replace('@@', () => { try { return read('word.txt') } catch { return '?' } }) })",
})) {
  test(`what a site's extension reads in a ${way} is tracked`, async () => {
    const site = await builtSite({
      ...BARE,
      ...withExtensions('./mine.js'),
      'mine.js': module,
      'word.txt': 'Old',
      'content/a.md': '@@',
      'content/b.md': 'B',
    })
    site.write('word.txt', 'New')
    assert.equal((await site.rebuild()).ran.markdown, 1)
    assert.equal(site.output('a.html').trim(), '<p>New</p>')
  })
}

test('a link that leaves the site and comes back by its name follows a move of the site', async () => {
  const repository = new TestSite({
    'site/templates/page.hbs': '{{page.content}}',
    'site/part.md': '[b](../site/content/b.md)',
    'site/content/a.md': '{{< include "/part.md" >}}',
    'site/content/b.md': 'B',
  })
  await repository.build({ dir: repository.path('site') })
  assert.match(repository.read('site/public/a.html'), /href="\/b.html"/)
  repository.rename('site', 'moved')
  await repository.build({ dir: repository.path('moved') })
  assert.match(repository.read('moved/public/a.html'), /href="..\/..\/site\/content\/b.md"/)
})
