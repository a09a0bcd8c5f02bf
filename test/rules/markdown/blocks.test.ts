import assert from 'node:assert/strict'
import { test } from 'node:test'
import { renderMarkdown } from '../../../dist/index.js'
import { printed } from '../../support/site.ts'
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
  [':::note{.wide}\nA\n:::', notice('note wide', 'Note', '<p>A</p>')],
  [':::warning[*Title*]{#id}\nA\n:::', notice('warning" id="id', '<em>Title</em>', '<p>A</p>')],
  [
    ':::note[a[0] {b}] {.x.y#z title="<.b}"}\nA\n:::',
    notice('note x y" id="z" title="&lt;.b}', 'a[0] {b}', '<p>A</p>'),
  ],
  ['::: details More {open .x}\nA\n:::', fold('details x', 'More', '<p>A</p>', ' open')],
  ['::: tip Write {name}\nA\n:::', notice('tip', 'Write {name}', '<p>A</p>')],
  [':::raw{.x #y}\nA\n:::', '<div class="raw x" id="y"><p>A</p></div>'],
  [':::: a\n:::b{.c}\nD\n:::\n::::', notice('a', 'A', notice('b c', 'B', '<p>D</p>'))],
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

const referencesIn = (result) =>
  Array.from(result.matchAll(/class="tml-ref[^>]*>(.*?)<\/a>/g), ([, shown]) => shown)

test('a reference gives the tag of its equation, which takes no number', async () => {
  const { html, warnings } = await render(
    String.raw`$\eqref{eq:energy}$ $\ref{eq:energy}$ $\eqref{star}$ $\ref{star}$ $\eqref{next}$

$$E = mc^2 \tag{7} \label{eq:energy}$$

\begin{align} a \tag*{A$_1$} \label{star} \\ b \label{next} \end{align}`,
    'math',
  )
  assert.deepEqual(referencesIn(html), ['(7)', '7', '(A_1)', 'A_1', '(1)'])
  assert.deepEqual(warnings, [])
})

test('a reference finds its label beside a matrix, in any cell, and in any script', async () => {
  const { html, warnings } = await render(
    String.raw`\begin{equation} \label{eq:1.1} \begin{pmatrix} a \\ b \end{pmatrix} \end{equation}

\begin{align} a \label{eq:11} &= b \\ c &= d \label{能量} \\ e &= f \label{质量} \end{align}

$\eqref{eq:1.1}$ $\eqref{eq:11}$ $\eqref{能量}$ $x = \eqref{质量}$`,
    'math',
  )
  assert.deepEqual(referencesIn(html), ['(1)', '(2)', '(3)', '<mtext>(4)</mtext>'])
  assert.deepEqual(html.match(/(?<=href='#)[^']+/g), html.match(/(?<= id=")[^"]+/g))
  assert.deepEqual(warnings, [])
})

test('a reference to no numbered equation is a warning at its line', async () => {
  const text = '$$x \\label{plain}$$\n\n$\\eqref{plain}$\n$\\eqref{eq:gone}$'
  const { html, warnings } = await render(text, 'math')
  assert.deepEqual(referencesIn(html), ['(plain)', '(eq:gone)'])
  assert.deepEqual(
    warnings.map(({ line, message }) => `${line}: ${message}`),
    [
      '3: no numbered equation of this page has the label "plain"',
      '4: no numbered equation of this page has the label "eq:gone"',
    ],
  )
})

for (const [typed, text] of [
  ['$10^6$', '10^6'],
  ['10<sup>6</sup> on the 1<sup>st</sup>', '10^6 on the 1st'],
  [String.raw`$\frac{1}{2}$`, '1/2'],
  [String.raw`$\frac{a+1}{2b}$`, '(a+1)/(2b)'],
  [String.raw`$3\frac12 x$`, '3(1/2)x'],
  [String.raw`$\frac12^n$`, '(1/2)^n'],
  ['$x_i^{n+1}y$', 'x_i^(n+1) y'],
  ["$(a+b)^2 < f'(x)$", '(a+b)^2<f′(x)'],
  [String.raw`$\sqrt{x+1}$, $\sqrt[3]{x}$`, '√(x+1), x^(1/3)'],
  [String.raw`$O(n \log n)$`, 'O(n log n)'],
  [String.raw`$\binom{n}{k}$`, '(n; k)'],
  [String.raw`$\vec v \phantom{0} \overline{z}$`, 'v\u20d7z\u0305'],
  [String.raw`$\begin{pmatrix} 1 & 2 \\ 3 & 4 \end{pmatrix}$`, '(1 2; 3 4)'],
]) {
  test(`the heading ${typed} has the text ${text}`, async () => {
    assert.equal((await render(`# ${typed}`, 'math')).headings[0].text, text)
  })
}

test('a formula keeps its sense in the title, contents and description, and its heading its id', async () => {
  const page = await printed(
    '{{page.title}}|{{page.excerpt}}|{{page.toc}}',
    '# $10^6$ of $x_1$\n\nAbout $\\frac{1}{2}$.',
    { 'sitegraph.yaml': 'markdown: { extensions: [default, math] }' },
  )
  assert.match(page, /^10\^6 of x_1\|About 1\/2\.\|.*href="#106-of-x1">10\^6 of x_1</s)
})

for (const parser of ['auto', 'micromark'] as const) {
  const warningsOf = async (text) =>
    (await renderMarkdown(text, { parser })).warnings.map(
      ({ line, message }) => `${line}: ${message}`,
    )

  test(`a row with more cells than the head is a warning, with the parser ${parser}`, async () => {
    const table = '| a | b |\n|---|---|\n| $P(R|C)$ | lost |\n| `a\\|b` | kept |\n| short |'
    assert.deepEqual(await warningsOf(`Text\n\n${table}\n\n> a | b\n> --|--\n> 1|2|3|4`), [
      "5: this row has 3 cells and the table's head has 2, so its end is not shown",
      "11: this row has 4 cells and the table's head has 2, so its end is not shown",
    ])
  })

  test(`a head with a bare bar is a warning, with the parser ${parser}`, async () => {
    assert.deepEqual(await warningsOf('Text\n| $P(R|C)$ | b |\n|---|---|\n| 1 | 2 |'), [
      '2: this table is shown as text, because its head has 3 cells and the line below has 2',
    ])
  })
}

test('a callout’s id is its own on the page', async () => {
  const { html, warnings } = await render(':::a{#x}\nA\n:::\n\n:::b{#x}\nB\n:::\n\n# X')
  assert.deepEqual(html.match(/(?<= id=")[^"]+/g), ['x', 'x-1', 'x-2'])
  assert.deepEqual(
    warnings.map(({ line }) => line),
    [5],
  )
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
