import assert from 'node:assert/strict'
import { test } from 'node:test'
import { EVERYTHING, html, render } from './render.ts'

const NOTE = '<div class="admonition note"><p class="admonition-title">Note</p>'
const script = (json) => `<script type="application/ld+json">${json}</script>`

// For each extension: what is written, and the HTML that it gives with that extension alone.
const EXAMPLES = {
  gfm: [
    [
      '~~a~~ www.b.org c@d.org ftp://e.org',
      '<p><del>a</del> <a href="http://www.b.org">www.b.org</a> <a href="mailto:c@d.org">c@d.org</a> <a href="ftp://e.org">ftp://e.org</a></p>',
    ],
    ['[ftp://a.org](b)', '<p><a href="b">ftp://a.org</a></p>'],
    ['- [x] a', '<ul><li><input checked="" disabled="" type="checkbox"> a</li></ul>'],
    ['a\n:-:', '<table><thead><tr><th align="center">a</th></tr></thead></table>'],
    ['<script>a</script>', '<script>a</script>'],
    ['# A {#b}\n!!! note', '<h1>A {#b}</h1><p>!!! note</p>'],
  ],
  abbr: [
    [
      'C++ and C, not Cs or a_C\n*[C]: One\n*[C++]: Two',
      '<p><abbr title="Two">C++</abbr> and <abbr title="One">C</abbr>, not Cs or a_C</p>',
    ],
    [
      '*[É]: E\n\nÉté É <code>É</code> ![É](É)',
      '<p>Été <abbr title="E">É</abbr> <code>É</code> <img src="%C3%89" alt="É" /></p>',
    ],
    ['*[W3C]: W\nこれはW3Cです', '<p>これは<abbr title="W">W3C</abbr>です</p>'],
    ['*[a](b): c*', '<p><em><a href="b">a</a>: c</em></p>'],
  ],
  attr_list: [
    [
      '# A {b}\n\n{#c}\n\nd {.e} `f`{:?} *g*{{h}}',
      '<h1>A {b}</h1><p>{#c}</p><p>d {.e} <code>f</code>{:?} <em>g</em>{{h}}</p>',
    ],
    ['a {: title="*b*" }', '<p>a {: title=&quot;<em>b</em>&quot; }</p>'],
    ['*a*\\{.b}', '<p><em>a</em>{.b}</p>'],
    [`[a](b "c"){: title='<"d}' }`, '<p><a href="b" title="&lt;&quot;d}">a</a></p>'],
    ['[![a](b){.c}](d){.e}', '<p><a href="d" class="e"><img src="b" alt="a" class="c" /></a></p>'],
    ['# *A* {.b}\n# *A*{.b}', '<h1 class="b"><em>A</em></h1><h1><em class="b">A</em></h1>'],
    ['# A\n{: .b}\n\n***\n{: .c}', '<h1 class="b">A</h1><hr class="c" />'],
    ['```\na\n```\n{: .b}', '<pre class="b"><code>a\n</code></pre>'],
    ['a  \n{: .b}', '<p class="b">a</p>'],
  ],
  def_list: [
    [
      ': no term\n\n# H\n: none\n\n- a\n\n: none',
      '<p>: no term</p><h1>H</h1><p>: none</p><ul><li>a</li></ul><p>: none</p>',
    ],
    ['a\n:b', '<p>a\n:b</p>'],
    [
      '<!-- c -->\n\n:   *a*\n\n    b',
      '<!-- c --><dl><dt></dt><dd><p><em>a</em></p><p>b</p></dd></dl>',
    ],
    ['<div></div>\n\n: a', '<div></div><p>: a</p>'],
    [
      '- x\n\n    T\n    :   One\n    :   Two\n\n    U\n    :   Three\n\n            code\n\n    y',
      '<ul><li><p>x</p><dl><dt>T</dt><dd>One</dd><dd>Two</dd><dt>U</dt><dd><p>Three</p><pre><code>code\n</code></pre></dd></dl><p>y</p></li></ul>',
    ],
    ['T\n   : One\n   : Two', '<dl><dt>T</dt><dd>One</dd><dd>Two</dd></dl>'],
    ['A\n: B\n  : C', '<dl><dt>A</dt><dd><dl><dt>B</dt><dd>C</dd></dl></dd></dl>'],
    [
      '[a]: b\n[a]\n: - c\n  - d',
      '<dl><dt><a href="b">a</a></dt><dd><ul><li>c</li><li>d</li></ul></dd></dl>',
    ],
    [
      'A\n: b\n\nText.\n\nC\n: d',
      '<dl><dt>A</dt><dd>b</dd></dl><p>Text.</p><dl><dt>C</dt><dd>d</dd></dl>',
    ],
  ],
  md_in_html: [
    ['<div markdown="0">\n*a*\n</div>', '<div markdown="0">*a*</div>'],
    ['<div title="markdown=1">\n*a*\n</div>', '<div title="markdown=1">*a*</div>'],
    [
      '<table><tr>\n<td markdown="1">*a*</td><td>*b*</td>\n</tr></table>',
      '<table><tr><td><em>a</em></td><td>*b*</td></tr></table>',
    ],
    ['<div\n  markdown="1"\n  id="a">*b*</div>', '<div\n \n  id="a"><p><em>b</em></p></div>'],
    [
      '<div markdown>\n    <div markdown>\n    *a*\n    </div>\n</div>',
      '<div><div><p><em>a</em></p></div></div>',
    ],
    [
      '<div markdown>\n```\n</div>\n```\n</div>',
      '<div><pre><code>&lt;/div&gt;\n</code></pre></div>',
    ],
    ['[a]\n<div markdown>\n[a]: b\n</div>', '<p><a href="b">a</a></p><div></div>'],
    ['> <div markdown>\n> a\n>\nb', '<blockquote><div><p>a</p></div></blockquote><p>b</p>'],
    ['<p markdown>a <!--\n\n--></p>', '<p>a &lt;!--\n\n--&gt;</p>'],
    ['<!--\n<div markdown>*a*</div>\n-->', '<!--<div markdown>*a*</div>-->'],
  ],
  admonition: [
    [
      '??? tip\n    a',
      '<details class="admonition tip"><summary class="admonition-title">Tip</summary><p>a</p></details>',
    ],
    [
      '???+ tip "A "b""',
      '<details class="admonition tip" open><summary class="admonition-title">A &quot;b&quot;</summary></details>',
    ],
    ['a\n!!! note\n\tb\n\n\t\tc', `<p>a</p>${NOTE}<p>b</p><pre><code>c\n</code></pre></div>`],
    ['> [!NOTE]\n> a\n>\n> b', `${NOTE}<p>a</p><p>b</p></div>`],
    [
      '> a\n> [!NOTE]\n\n> [!NO TYPE]',
      '<blockquote><p>a\n[!NOTE]</p></blockquote><blockquote><p>[!NO TYPE]</p></blockquote>',
    ],
    ['!!!\n!!! What a day!\n??? "', '<p>!!!\n!!! What a day!\n??? &quot;</p>'],
  ],
  toc: [
    [
      '# Привет, мир!\n# 日本語\n# ?\n#',
      '<h1 id="привет-мир">Привет, мир!</h1><h1 id="日本語">日本語</h1><h1 id="section">?</h1><h1 id="section-1"></h1>',
    ],
    [
      '# A\n# A\n# A-1\n<b id="a-2"></b>\n# A',
      '<h1 id="a">A</h1><h1 id="a-1">A</h1><h1 id="a-1-1">A-1</h1><p><b id="a-2"></b></p><h1 id="a-3">A</h1>',
    ],
    ['# A\n\n<b id="a"></b>', '<h1 id="a-1">A</h1><p><b id="a"></b></p>'],
    [
      '### $& <\n[TOC]\n# B',
      '<h3 id="-">$&amp; &lt;</h3><div class="toc"><ul><li><a href="#-">$&amp; &lt;</a></li><li><a href="#b">B</a></li></ul></div><h1 id="b">B</h1>',
    ],
    ['a [TOC] `[TOC]`\n\n[TOC]', '<p>a [TOC] <code>[TOC]</code></p>'],
  ],
  smarty: [
    [
      `"a" ('b') "[c](d "e")" \`f\`'s 5' \\"g\\" ----`,
      '<p>“a” (‘b’) “<a href="d" title="e">c</a>” <code>f</code>’s 5’ &quot;g&quot; ----</p>',
    ],
    [`"'a'"\n"b--"c"`, '<p>“‘a’”\n“b–“c”</p>'],
    [
      '<kbd>--a</kbd> <b title="--">"b"</b> << c',
      '<p><kbd>--a</kbd> <b title="--">“b”</b> &lt;&lt; c</p>',
    ],
  ],
  nl2br: [['a\\\nb\n`c\nd` <i\nid=e>', '<p>a<br />b<br /><code>c d</code> <i\nid=e></p>']],
  wikilinks: [
    ['[[C# & <b>?|*a*]]', '<p><a class="wikilink" href="/C%23_&amp;_%3Cb%3E%3F/">*a*</a></p>'],
    ['[[a]](b) [[]] [[ ]] [[c', '<p><a href="b">[a]</a> [[]] [[ ]] [[c</p>'],
  ],
  percent_comments: [
    ['a\n% b\n  % c\n   % d\n\\% e\n5% f', '<p>a\n% d\n% e\n5% f</p>'],
    ['> a\n>\n% b\n> % c\n> d', '<blockquote><p>a</p><p>d</p></blockquote>'],
    ['- a\n% b\n- % c', '<ul><li>a</li><li>% c</li></ul>'],
    ['```\n% a\n```\n\n    % b', '<pre><code>% a\n</code></pre><pre><code>% b\n</code></pre>'],
  ],
  linebreak_plus: [
    ['a _\nb_\nc \\_\n`d _\ne` f _', '<p>a<br />b_\nc _<code>d _ e</code> f<br /></p>'],
  ],
  strike: [
    [
      '--a *b*-- c -- d -- --e --f g--h--i',
      '<p><del>a <em>b</em></del> c -- d -- --e --f g--h--i</p>',
    ],
  ],
  jsonld: [
    [
      'a\n\n---\n"@type": Person\nname: </script>\n---\nb',
      `<p>a</p>${script('{"@context":"https://schema.org","@type":"Person","name":"\\u003c/script>"}')}<p>b</p>`,
    ],
    [
      '---\n@context: c\n@id: d\nlist:\n- @type: E\n---',
      script('{"@context":"c","@id":"d","list":[{"@type":"E"}]}'),
    ],
    ['---\ntitle: @type\n---', '<hr /><h2>title: @type</h2>'],
    ['---\n@type: A', '<hr /><p>@type: A</p>'],
  ],
}

for (const [extension, examples] of Object.entries(EXAMPLES)) {
  test(extension, async () => {
    for (const [text, expected] of examples) assert.equal(await html(text, extension), expected)
  })
}

const TABLE = '<table><thead><tr><th>a</th></tr></thead><tbody><tr><td>b</td></tr></tbody></table>'

test('extensions work together', async () => {
  for (const [text, expected] of [
    ['|a|\n% c\n|-|\n% d\n|b|', TABLE],
    ['|a|\n|-|\n|b|\n{: .c}', TABLE.replace('<table', '<table class="c"')],
    ['|a|\n|-|\n|b|\n\nC\n: d', `${TABLE}<dl><dt>C</dt><dd>d</dd></dl>`],
    ['|a|\n|-|\n|[[C\\|b]]|', TABLE.replace('>b<', '><a class="wikilink" href="/C/">b</a><')],
    ['--a-- b -- c', '<p><del>a</del> b – c</p>'],
    ["*[O'R]: P\nO'R's", '<p><abbr title="P">O’R</abbr>’s</p>'],
    ['a _\nb\n{: .c}', '<p class="c">a<br />b</p>'],
    ['<p markdown>\na\nb\n</p>', '<p>a<br />b</p>'],
    ['# A\n# B {#a}', '<h1 id="a-1">A</h1><h1 id="a">B</h1>'],
  ]) {
    assert.equal(await html(text, ...EVERYTHING), expected)
  }
})

const CONTAINERS = {
  'a quote': (text) => text.replace(/^/gm, '> '),
  'a list': (text) => `1. x\n\n${text.replace(/^/gm, '   ')}`,
  'a footnote': (text) => `[^z]\n\n[^z]:\n${text.replace(/^/gm, '    ')}\n\n    x`,
  'an admonition': (text) => `!!! tip\n${text.replace(/^/gm, '\t')}`,
  'an alert': (text) => `> [!TIP]\n${text.replace(/^/gm, '> ')}`,
  'a definition': (text) => `T\n: x\n\n${text.replace(/^/gm, '    ')}`,
  'a markdown element': (text) => `<section markdown="1">\n${text}\n</section>`,
}

for (const [name, wrap] of Object.entries(CONTAINERS)) {
  test(`each syntax gives the same HTML inside ${name}`, async () => {
    for (const text of [
      '| a |\n|---|\n| ~~b~~ www.c.org |',
      '- [x] a',
      '*[A]: B\nA "c" --d-- [[E]] *f*{.g} _\nh\n% i\n{: #j}',
      'A\n: b\n\nC\n\n: d\n\n    e',
      '!!! note "A"\n    b\n\n    c',
      '> [!NOTE]\n> a',
      '```rust hl_lines="2"\nlet a;\n\nb\n```',
      '<div markdown="1">\n# A\n\n- b\n</div>',
      '[TOC]\n## A {#b}',
      '---\n"@type": A\nb:\n  - c\n---',
    ]) {
      const inside = await html(wrap(text), ...EVERYTHING)
      assert.ok(inside.includes(await html(text, ...EVERYTHING)), `${wrap(text)}\n${inside}`)
    }
  })
}

test('no extension acts inside code', async () => {
  const lines = [
    '*[A]: B',
    'A [^1] ^[a] [[b]] --c-- "d" *e*{.f} _',
    ': g',
    '% h',
    '!!! note',
    '[TOC]',
    '<p markdown>i</p>',
  ]
  for (const text of [
    `~~~\n${lines.join('\n')}\n~~~`,
    lines.map((line) => `    ${line}`).join('\n'),
    `\`${lines.join(' ')}\``,
  ]) {
    assert.equal(await html(text, ...EVERYTHING), await html(text, 'meta'))
  }
})

test('in a markdown element, raw HTML stays raw until Markdown starts a line', async () => {
  const inDiv = (text) => html(`<div markdown="1">\n${text}\n</div>`)
  assert.equal(await inDiv('<img src="a">\n*b*'), '<div><img src="a"><p><em>b</em></p></div>')
  assert.equal(await inDiv('a\n<img src="b">\nc'), '<div><p>a<img src="b">c</p></div>')
  assert.equal(
    await inDiv('<h2>A</h2>\n<a href="b">*b*</a>'),
    '<div><h2>A</h2><a href="b">*b*</a></div>',
  )
  assert.doesNotMatch(await inDiv('<h2>A</h2>\n    b'), /<code>/)
  assert.equal(await html('<h2>A</h2>\n*b*\n\n<p markdown>c</p>'), '<h2>A</h2>*b*<p>c</p>')
})

test('options that the examples leave out', async () => {
  assert.equal(await html('<script>', { gfm: { tagfilter: true } }), '&lt;script>')
  assert.equal(
    await html('"a"...', { smarty: { smart_quotes: false, smart_ellipses: false } }),
    '<p>&quot;a&quot;...</p>',
  )
  assert.equal(
    await html('---\n@id: a\n---', { jsonld: { context: { b: 'c' } } }),
    script('{"@context":{"b":"c"},"@id":"a"}'),
  )
  assert.equal(
    await html('# [A](b)', { toc: { anchorlink: true } }),
    '<h1 id="a"><a href="b">A</a></h1>',
  )
})

test('`toc` holds the contents of a page that has no marker', async () => {
  assert.match((await render('# A')).toc, /^<div class="toc">\n<ul>\n<li><a href="#a">A<\/a>/)
  assert.equal((await render('a')).toc, '')
})

test('a wikilink is listed with the name of its page, on the line the author sees', async () => {
  const { links } = await render('% a\n% b\n[[Page  Name|label]]', ...EVERYTHING)
  assert.deepEqual(links, [{ url: '/Page_Name/', line: 3, wiki: 'Page Name' }])
})

test('a repeated id and broken JSON-LD are warnings', async () => {
  const result = await render('# A {#a}\n# B {#a}\n\n---\n@type: [\n---', ...EVERYTHING)
  assert.deepEqual(
    result.headings.slice(0, 2).map(({ id }) => id),
    ['a', 'a-1'],
  )
  assert.deepEqual(
    result.warnings.map(({ line, message }) => `${line}: ${message.split(':')[0]}`),
    ['2: the id "a" is used twice', '4: this JSON-LD block is not valid YAML'],
  )
})
