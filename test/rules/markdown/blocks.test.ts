import assert from 'node:assert/strict'
import { test } from 'node:test'
import { html, render } from './render.ts'

const notice = (name, title, inner) =>
  `<div class="admonition ${name}"><p class="admonition-title">${title}</p>${inner}</div>`
const fold = (name, title, inner, open = '') =>
  `<details class="admonition ${name}"${open}><summary class="admonition-title">${title}</summary>${inner}</details>`
const tab = (set, place, label, inner, isShown = place === 1) => {
  const id = `__tabbed_${set}_${place}`
  return `<input type="radio" name="__tabbed_${set}" id="${id}"${isShown ? ' checked' : ''}><label for="${id}">${label}</label><div class="tab">${inner}</div>`
}
const tabs = (...all) => `<div class="tabs">${all.join('')}</div>`
const X = '<math display="block" class="tml-display" style="display:block math;"><mi>x</mi></math>'
const INLINE_X = '<math><mi>x</mi></math>'

const BY_DEFAULT = [
  ['::: tip\nA\n:::\nB', `${notice('tip', 'Tip', '<p>A</p>')}<p>B</p>`],
  ['::: warning *Mind* <this\nA\n:::', notice('warning', '<em>Mind</em> &lt;this', '<p>A</p>')],
  [':::note[Title]\nA\n:::', notice('note', 'Title', '<p>A</p>')],
  ['::: tip {no-title}\nA\n:::', '<div class="admonition tip"><p>A</p></div>'],
  ['::: details More {open}\nA\n:::', fold('details', 'More', '<p>A</p>', ' open')],
  ['::: details\n- a\n- b\n:::', fold('details', 'Details', '<ul><li>a</li><li>b</li></ul>')],
  [':::: a\n::: b\nC\n:::\nD\n::::', notice('a', 'A', `${notice('b', 'B', '<p>C</p>')}<p>D</p>`)],
  ['::: a\n::: b\nC\n:::\n:::', notice('a', 'A', notice('b', 'B', '<p>C</p>'))],
  ['::: a\n```\n:::\n```\n:::', notice('a', 'A', '<pre><code>:::\n</code></pre>')],
  ['::: raw\n<div>A</div>\n:::\n*b*', '<div class="raw"><div>A</div></div><p><em>b</em></p>'],
  [
    '1. a\n   ::: b\n   C\n   :::\n2. d',
    `<ol><li>a${notice('b', 'B', '<p>C</p>')}</li><li>d</li></ol>`,
  ],
  ['::: some.module\n\n::: never\nclosed', '<p>::: some.module</p><p>::: never\nclosed</p>'],
  [
    '::: code-group\n```text [<a>.txt]\nA\n```\n\n```\nB\n```\n:::',
    `<div class="code-group">${tabs(
      tab(1, 1, '&lt;a&gt;.txt', '<pre><code class="language-text">A\n</code></pre>'),
      tab(1, 2, 'text', '<pre><code>B\n</code></pre>'),
    )}</div>`,
  ],
  ['> [!bug] It *broke*\n> A', notice('bug', 'It <em>broke</em>', '<p>A</p>')],
  ['> [!faq]- Why?\n> A', fold('faq', 'Why?', '<p>A</p>')],
  ['> [!faq]+\n> A', fold('faq', 'Faq', '<p>A</p>', ' open')],
  ['> [![a](b)](c)', '<blockquote><p><a href="c"><img src="b" alt="a" /></a></p></blockquote>'],
  [
    '=== "`a`"\n    A\n\n===+ "b"\n\n    B\nC',
    `${tabs(tab(1, 1, '<code>a</code>', '<p>A</p>', false), tab(1, 2, 'b', '<p>B</p>', true))}<p>C</p>`,
  ],
  ['=== "a"\n===! "b"', tabs(tab(1, 1, 'a', '')) + tabs(tab(2, 1, 'b', ''))],
  [
    '=== "a"\n    === "b"\n=== "c"',
    tabs(tab(1, 1, 'a', tabs(tab(2, 1, 'b', ''))), tab(1, 2, 'c', '')),
  ],
  ['$$x$$', X],
  ['A\n$$\nx\n$$\nB', `<p>A</p>${X}<p>B</p>`],
  ['> $$\n>\n> x\n> $$', `<blockquote>${X}</blockquote>`],
  ['```math\nx\n```', X],
  ['$x$ \\(x\\) and $$x$$ in a line', '<p>$x$ (x) and $$x$$ in a line</p>'],
  ['$$ is the id\n\nof a shell: $$', '<p>$$ is the id</p><p>of a shell: $$</p>'],
  [':tada: ==a== ^b^ ++c++ `#!js d`', '<p>:tada: ==a== ^b^ ++c++ <code>#!js d</code></p>'],
]

const OPT_IN = {
  math: [
    ['$x$, \\(x\\), $`x`$ and \\[x\\]', `<p>${INLINE_X}, ${INLINE_X}, ${INLINE_X} and ${X}</p>`],
    ['$5 or $6, $5-$6, US$5 and 6$', '<p>$5 or $6, $5-$6, US$5 and 6$</p>'],
    ['\\$x$ and `$x$` and $a `b$`', '<p>$x$ and <code>$x$</code> and $a <code>b$</code></p>'],
    [
      '> $x\n> {}$',
      `<blockquote><p><math><mrow><mi>x</mi><mrow></mrow></mrow></math></p></blockquote>`,
    ],
    ['\\[\nx\n\\]', X],
    ['![$x$](a)', '<p><img src="a" alt="$x$" /></p>'],
  ],
  emoji: [
    [
      ':tada: :+1: :nonesuch: 10:100:20 `:tada:`',
      '<p>🎉 👍 :nonesuch: 10:100:20 <code>:tada:</code></p>',
    ],
    [':party_popper:', '<p>🎉</p>'],
    [':tada:{ .big }', '<p><span class="big">🎉</span></p>'],
  ],
  mark: [['==a *b*== c==d==e', '<p><mark>a <em>b</em></mark> c==d==e</p>']],
  caret: [['^^a^^ x^2^ y^a\\ b^ ^c d^', '<p><ins>a</ins> x<sup>2</sup> y<sup>a b</sup> ^c d^</p>']],
  tilde: [['H~2~O ~~a~~ ~5 to ~6', '<p>H<sub>2</sub>O <del>a</del> ~5 to ~6</p>']],
  keys: [
    [
      '++ctrl+page-up+"<a>"++ C++ and C++',
      '<p><span class="keys"><kbd class="key-ctrl">Ctrl</kbd>+<kbd class="key-page-up">Page Up</kbd>+<kbd>&lt;a&gt;</kbd></span> C++ and C++</p>',
    ],
  ],
  inlinehilite: [
    [
      '`#!js let a < b` `#!/bin/sh` `:::nonesuch <c>`',
      '<p><code class="language-js"><span class="hljs-keyword">let</span> a &lt; b</code> <code>#!/bin/sh</code> <code class="language-nonesuch">&lt;c&gt;</code></p>',
    ],
  ],
  annotations: [
    [
      '```sh\nf(1) # (1)!\nb # see (2) and (3)\n```\n\n1. One\n2. Two',
      '<div class="codehilite"><pre><code class="language-sh">f(1) <a class="annotation" href="#annotation">1</a>\nb <span class="hljs-comment"># see <a class="annotation" href="#annotation-1">2</a> and (3)</span>\n</code></pre></div><ol class="annotations"><li id="annotation">One</li><li id="annotation-1">Two</li></ol>',
    ],
    ['```\n# (1)\n```\nNo list.', '<pre><code># (1)\n</code></pre><p>No list.</p>'],
  ],
  smartsymbols: [
    ['(c) a --> b 1/2 1/2/3 2nd `(c)`', '<p>© a → b ½ 1/2/3 2<sup>nd</sup> <code>(c)</code></p>'],
  ],
}

for (const [text, expected] of BY_DEFAULT) {
  test(`by default: ${JSON.stringify(text)}`, async () => {
    assert.equal(await html(text), expected)
  })
}

for (const [name, examples] of Object.entries(OPT_IN)) {
  for (const [text, expected] of examples) {
    test(`${name}: ${JSON.stringify(text)}`, async () => {
      assert.equal(await html(text, 'default', name), expected)
      assert.equal(await html(text, name, 'default'), expected)
    })
  }
}

test('Markdown leaves the inside of a formula alone', async () => {
  const result = await html('$$\na_1 * b_2 * c \\\\\n- d\n=\ne\n$$')
  assert.doesNotMatch(result, /<(em|li|h1|p)\b/)
  assert.match(result, /<msub><mi>b<\/mi><mn>2<\/mn><\/msub>/)
})

test('bad TeX is a warning at its line, and is shown as typed', async () => {
  const { html, warnings } = await render('A\n\n$$\n\\frac{<b>\n$$\n\nB $\\nonesuch$', 'math')
  assert.match(html, /<pre><code>\$\$\n\\frac\{&lt;b&gt;\n\$\$\n<\/code><\/pre>/)
  assert.match(html, /<code>\$\\nonesuch\$<\/code>/)
  assert.deepEqual(
    warnings.map(({ line, message }) => [line, message.split(':')[0]]),
    [3, 7].map((line) => [line, 'this is not valid TeX']),
  )
})

test('TeX can make no link, and a macro holds for its own text alone', async () => {
  assert.doesNotMatch(await html('$$\\href{javascript:a}{b}$$'), /href=/)
  assert.equal((await render('$$\\gdef\\mine{x}$$\n\n$$\\mine$$')).warnings.length, 0)
  assert.equal((await render('$$\\mine$$')).warnings.length, 1)
})

test('equations are numbered, and referred to, with no script', async () => {
  const equation = (label) => `\\begin{equation}x\\label{${label}}\\end{equation}\n\n`
  const result = await html(`${equation('a')}${equation('b')}$\\eqref{b}$`, 'math')
  assert.deepEqual(result.match(/(?<=tml-eq(?:n|ref)">)\(\d\)/g), ['(1)', '(2)', '(2)'])
})

test('tabs may be named by their labels, and headings keep their ids', async () => {
  const text = '=== "Use"\n    A\n\n## Use\n\n=== "In *C*"\n    B'
  const idsWith = async (options) =>
    (await html(text, 'default', { tabs: options })).match(/(?<= id=")[^"]+/g)
  assert.deepEqual(await idsWith({ slugify: true }), ['use-1', 'use', 'in-c'])
  assert.deepEqual(await idsWith({ slugify: true, combine_header_slug: true }), [
    'use-1',
    'use',
    'use-in-c',
  ])
})

test('magiclink links to issues, commits and people, but not inside a link', async () => {
  const options = { repo_url_shorthand: true, user: 'u', repo: 'r' }
  const result = await html(`#1 a/b#2 !3 @me [#4](x) ${'a'.repeat(40)} c@d.org`, {
    magiclink: options,
  })
  assert.deepEqual(result.match(/(?<=href=")[^"]+/g), [
    ...['u/r/issues/1', 'a/b/issues/2', 'u/r/pull/3', 'me'].map(
      (path) => `https://github.com/${path}`,
    ),
    'x',
    `https://github.com/u/r/commit/${'a'.repeat(40)}`,
    'mailto:c@d.org',
  ])
})
