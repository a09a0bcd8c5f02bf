import assert from 'node:assert/strict'
import { spawnSync } from 'node:child_process'
import { test } from 'node:test'
import { Parser } from 'htmlparser2'
import { render } from './render.ts'

// Each case must give the same elements, attributes and text as Python-Markdown does.
// docs/markdown.md lists where the two differ.
const CASES = [
  ['footnotes', 'One[^a] and two[^b], one[^a].\n\n[^a]: First *note*.\n[^b]: Second.'],
  ['footnotes', 'A[^1]\n\n[^1]:\n    First.\n\n    > Quoted.\n\n        code'],
  ['footnotes', 'A[^1]\n\n///Footnotes Go Here///\n\nEnd.\n\n[^1]: Note.'],
  [{ footnotes: { BACKLINK_TEXT: 'back', PLACE_MARKER: '@@' } }, 'A[^1]\n\n@@\n\nB\n\n[^1]: N'],
  [
    { footnotes: { SEPARATOR: '-', BACKLINK_TITLE: 'Back "to" %d', SUPERSCRIPT_TEXT: '[{}]' } },
    'A[^a] b[^a]\n\n[^a]: N',
  ],
  [{ extra: { footnotes: { BACKLINK_TITLE: 'To {}' } } }, 'A[^1]\n\n[^1]: N'],
  [{ tables: { use_align_attribute: false } }, 'a | b | c\n:-|-:|-\n1 | 2 | 3\n4 | 5'],
  [{ tables: { use_align_attribute: true } }, 'a | b\n:-|-:\n1 | 2'],
  [{ fenced_code: { lang_prefix: 'lang-' } }, '```c\na\n```'],
  [{ toc: { toc_class: 'a b', anchorlink: true, anchorlink_class: 'c' } }, '[TOC]\n\n# One'],
  [{ toc: { permalink: '', permalink_class: 'icon' } }, '# One'],
  ['abbr', 'HTML, *HTML*, HTML5 and `HTML` by the W3C.\n\n*[HTML]: Hyper "Text"\n*[W3C]:  Web'],
  ['abbr', '# HTML\n\n[HTML](/HTML "HTML")\n*[HTML]: Hyper Text'],
  ['abbr', 'HTML\n\n*[HTML]:\n    Hyper Text'],
  ['abbr', 'HTML, NET\n\n*[HTML]:\nHyper Text\n*[NET]:\n(a) .NET\nMore'],
  ['abbr', 'HTML\n*[HTML]:\nHyper Text'],
  ['attr_list', '*a*{ title="\\*x\\* \\\\ \\} C:\\dir" #c\\_d }\n\nb\n{: title=\\_y }'],
  ['extra', '``` { .python data-x="1" }\na\n```\n\n``` { #i .c .w style="a: b" inert }\nb\n```'],
  ['extra', '``` { data-x="a &amp; <b>" }\na\n```'],
  ['fenced_code', '``` { .python data-x="1" }\na\n```'],
  ['md_in_html', '<p markdown="1">*a*\n<p markdown="1">*b*'],
  ['md_in_html', '<p markdown="1">\n*a*\n\n<p markdown="1">\n*b*\n<p>*c*</p>\n\n*d*'],
  ['md_in_html', '<div markdown="1">\n<p markdown="1">*a*\n<p markdown="1">*b*\n</div>\n\n*c*'],
  ['md_in_html', '<ul markdown="1">\n<li markdown="1">*a*\n<li markdown="1">*b*\n</ul>\n\n*c*'],
  ['toc', '[TOC]\n-----\n\n[TOC]\n***'],
  ['toc', '> [TOC]\n> ==='],
  [{ toc: {}, attr_list: {} }, '[TOC]\n\n# Long {data-toc-label="Short \\_" .a}'],
  ['smarty', `\\'"Real" quotes\\' \\"'a'\\" \\*"b"\\* &quot;'c' "5\\"" d`],
  ['attr_list', '# Title {: #a .b c="d e" }\n\nTwo {#two}\n---\n\n## Closed ## {#c}'],
  ['attr_list', 'Text\n{: .a .b class="c" .d }\n\n> Quote\n> {: #q }'],
  ['attr_list', "[a](b){: .c title='d' } ![e](f){ width=5 } *g*{.h} **i**{: j } `k`{.l}"],
  ['attr_list', '- one\n  {: .a }\n- two\n\nText {: .stays } and {#this}'],
  ['extra', 'a | b {: .c }\n--|--\n1 | *2*{: .d }\n\nTerm {: #t }\n:   Text\n    {: .e }'],
  ['def_list', 'Apple\nPear\n:   A *fruit*.\n:   A tree,\n    tall.\n\nOak\n:   A tree.'],
  ['def_list', 'Term\n\n:   One.\n\n    Two.\n\n        code'],
  ['def_list', '> Term\n> : Text'],
  ['fenced_code', '```python\na < b\n```\n\n~~~ .js\nc\n~~~\n\n``` { .c #id .wide }\nd\n```'],
  ['tables', 'a | b\n--|--\n1 | `2`'],
  ['md_in_html', 'Text\n<div markdown="1" class="a">\n# Title\n*a*\n</div>\n*b*'],
  [
    'md_in_html',
    '<div markdown="1">\n<div markdown="block">\n*a*\n</div>\n<div>\n*b*\n</div>\n</div>',
  ],
  [
    'md_in_html',
    '<p markdown="1">*a*</p>\n\n<div markdown="span">*b*</div>\n\n<div markdown>*c*</div>',
  ],
  ['md_in_html', '<details markdown="1">\n<summary markdown="1">*a*</summary>\n- b\n</details>'],
  ['md_in_html', '<details markdown="1">\n<summary>*S*</summary>\n*a*\n</details>'],
  ['md_in_html', '<div markdown="1">\n<h2>A</h2>\n<div>\n*b*\n</div>\n*c*\n\n<hr>\n- d\n</div>'],
  ['md_in_html', '<div markdown="1">\n<h2>A</h2>\n<p markdown="1">*b*</p>\n*c*\n</div>'],
  ['md_in_html', '<div markdown="1">\n*never closed*'],
  ['admonition', '!!! note\n    One.\n\n    Two.\nOutside.'],
  ['admonition', '!!! danger wide "Do *not*"\n    - a\n    - b\n\n!!! tip ""\n    Text.'],
  ['admonition', '!!! note\n    !!! Warning\n        Inner.\n\n    Outer.'],
  ['toc', '[TOC]\n\n# One\n### Three\n## Two *b*\n# Four'],
  [{ toc: { title: 'Contents', permalink: true, baselevel: 2 } }, '[TOC]\n\n# One\n## Two'],
  [
    { toc: { anchorlink: true, separator: '_', toc_depth: '2-3' } },
    '[TOC]\n\n# A b\n## C d\n#### E',
  ],
  [{ toc: { marker: '{{toc}}', permalink: '#' } }, '{{toc}}\n\n[TOC]\n\n# A'],
  ['smarty', `"Quoted 'twice'," it's the '80s -- or --- so... \`"code"\` *"a"* "*b*" James' hat`],
  [{ smarty: { smart_angled_quotes: true, smart_dashes: false } }, '<<a b>> -- "c"'],
  [{ smarty: { substitutions: { 'left-double-quote': '&bdquo;' } } }, '"a"'],
  ['nl2br', 'a\nb  \nc\n\n- d\ne'],
  ['wikilinks', '[[Page Name]] and `[[code]]`'],
  [{ wikilinks: { base_url: '/w/', end_url: '.html', html_class: '' } }, '[[A b]]'],
]

const SCRIPT = `
import json, sys, markdown
def convert(entry, text):
    configs = {entry: {}} if isinstance(entry, str) else entry
    return markdown.markdown(text, extensions=list(configs), extension_configs=configs)
print(json.dumps([convert(*case) for case in json.load(sys.stdin)]))
`

const python = ['python3', '/usr/bin/python3'].find(
  (command) => spawnSync(command, ['-c', 'import markdown']).status === 0,
)

function pythonHtml(cases) {
  const options = { input: JSON.stringify(cases), encoding: 'utf8' }
  return JSON.parse(spawnSync(python, ['-c', SCRIPT], options).stdout)
}

/** Without the differences that a browser does not see. */
function canonical(html) {
  let result = ''
  new Parser({
    onopentag: (name, attributes) => {
      result += `<${name}${Object.entries(attributes)
        .sort()
        .map(([key, value]) => ` ${key}="${value}"`)
        .join('')}>`
    },
    onclosetag: (name) => {
      result += `</${name}>`
    },
    ontext: (text) => {
      result += text
    },
  }).end(html)
  return result
    .replace(/\s*\n\s*(?=<)|(?<=>)\s*\n\s*/g, '')
    .replace(/\s+/g, ' ')
    .trim()
}

const listOf = (entry) =>
  typeof entry === 'string'
    ? [entry]
    : Object.entries(entry).map(([name, options]) => ({ [name]: options }))

const skip = !python && 'Python-Markdown is not installed'

test('the HTML is that of Python-Markdown', { skip }, async (t) => {
  const expected = pythonHtml(CASES)
  for (const [index, [extension, text]] of CASES.entries()) {
    await t.test(JSON.stringify(text), async () => {
      assert.equal(
        canonical((await render(text, ...listOf(extension))).html),
        canonical(expected[index]),
      )
    })
  }
})

test('`slugify: python` gives the ids of Python-Markdown', { skip }, async () => {
  const text =
    '# Header\n# Header\n# Header\n# Été & hiver -- a_b\n# 日本語\n# 日本語\n# C++ 2.0\n# a_1\n# a_1'
  const [expected] = pythonHtml([['toc', text]])
  const { html } = await render(text, { toc: { slugify: 'python' } })
  assert.equal(canonical(html), canonical(expected))
})

test('end tags may be left out of any number of elements, in raw HTML and in quotes', async () => {
  const shown = async (text) => (await render(text, 'md_in_html')).html.replaceAll('\n', '')
  assert.equal(await shown('<p markdown="1">*a*\n'.repeat(300)), '<p><em>a</em></p>'.repeat(300))
  assert.equal(
    await shown('<table><tr><td markdown>*a*<td markdown>`<td>`\n<tr><td>*c*</table>\n\n*d*'),
    '<table><tr><td><em>a</em></td><td><code>&lt;td&gt;</code></td><tr><td>*c*</table><p><em>d</em></p>',
  )
  assert.equal(
    await shown('> <p markdown>*a*\n>\n> <p markdown>*b*\n\nc'),
    '<blockquote><p><em>a</em></p><p><em>b</em></p></blockquote><p>c</p>',
  )
})

test("other generators' options after a fence become no attributes", async () => {
  for (const info of ['x {style=emacs}', 'x,ignore', '{x, echo=FALSE}', '{.x guess_lang=false}'])
    assert.match((await render(`~~~${info}\na\n~~~`)).html, /<code class="language-x">/)
})

test('a quote after an escape still closes, and an apostrophe stays one', async () => {
  const { html } = await render(`"a\\*", C\\+\\+'s caf&eacute;'n`, 'smarty')
  assert.equal(html.trim(), '<p>“a*”, C++’s café’n</p>')
})
