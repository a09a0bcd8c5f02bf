import assert from 'node:assert/strict'
import fs from 'node:fs'
import { test } from 'node:test'
import { PACKAGE_ROOT } from '../../../rules/package.ts'
import { BARE, builtSite, printed, said, TestSite } from '../../support/site.ts'

const SHORTCODES = {
  'templates/shortcodes/say.hbs': '<b>{{args.[0]}}{{args.who}}</b>\n',
  'templates/shortcodes/box.hbs': '<div>{{inner}}</div>\n',
  'templates/shortcodes/em.hbs': '<i>{{inner}}</i>\n',
  'templates/shortcodes/args.hbs': '{{json args}}',
}
const shown = async (text: string, files = {}) =>
  (await printed('{{page.content}}', text, { ...SHORTCODES, ...files })).replace(
    /\n(?=<)|(?<=>)\n/g,
    '',
  )

const EXAMPLES = [
  ['A {{< say one who="two" >}} B', '<p>A <b>onetwo</b> B</p>'],
  ['{{<say "<i> & *a*"/>}}', '<p><b>&lt;i&gt; &amp; *a*</b></p>'],
  [
    '{{< args a=1 b=false c="\\"" d=`x\ny` \'e f\' >}}',
    '<p>{"0":"e f","a":"1","b":false,"c":"\\"","d":"x\\ny"}</p>',
  ],
  ['{{< box >}}*a*\n\n# b{{< /box >}}', '<div>*a*\n\n# b</div>'],
  [
    '{{% box %}}\n*a*\n\n- b\n{{% /box %}}\nc',
    '<div><p><em>a</em></p><ul><li>b</li></ul></div><p>c</p>',
  ],
  ['A {{% em %}}_b_{{% /em %}}.', '<p>A <i><em>b</em></i>.</p>'],
  ['{{< box >}}{{< box >}}{{< say a >}}{{< /box >}}{{< /box >}}', '<div><div><b>a</b></div></div>'],
  [
    '{{% box %}}\n    {{% box %}}\n        *a*\n    {{% /box %}}\n{{% /box %}}',
    '<div><div><p><em>a</em></p></div></div>',
  ],
  ['- a\n  {{% box %}}\n  b\n  {{% /box %}}\n- c', '<ul><li>a<div>b</div></li><li>c</li></ul>'],
  ['> {{< box >}}a\n> b{{< /box >}}', '<blockquote><div>a\nb</div></blockquote>'],
  [
    '| a |\n|-|\n| {{< say "x|y" >}} |',
    '<table><thead><tr><th>a</th></tr></thead><tbody><tr><td><b>x|y</b></td></tr></tbody></table>',
  ],
  [
    '`{{< say a >}}`\n\n    {{< say b >}}',
    '<p><code>{{&lt; say a &gt;}}</code></p><pre><code>{{&lt; say b &gt;}}</code></pre>',
  ],
  [
    '{{</*say*/>}} `{{%/* say */%}}`\n```\n{{</* /say */>}}\n```',
    '<p>{{&lt;say&gt;}} <code>{{% say %}}</code></p><pre><code>{{&lt; /say &gt;}}</code></pre>',
  ],
  ['# A {{< say b >}}', '<h1 id="a">A <b>b</b></h1>'],
  [
    '{{< figure src="https://a.org/b.png" alt="c" caption="<d>" >}}',
    '<figure><img src="https://a.org/b.png" alt="c"><figcaption>&lt;d&gt;</figcaption></figure>',
  ],
  [
    '{{< details summary="S" open=true >}}\n*a*\n{{< /details >}}',
    '<details class="admonition details" open><summary class="admonition-title">S</summary><p><em>a</em></p></details>',
  ],
  ['---\nsize: { big: 2 }\n---\n{{< param size.big >}}', '<p>2</p>'],
]

for (const [text, expected] of EXAMPLES) {
  test(`shortcodes: ${JSON.stringify(text)}`, async () => {
    assert.equal(await shown(text), expected)
  })
}

test('a template sees the page, the site, data and helpers', async () => {
  const result = await shown('---\ntitle: T\n---\n## H\n\n{{< all >}}', {
    'sitegraph.yaml': 'title: S',
    'data/d.json': '{"n": 1}',
    'templates/shortcodes/all.hbs':
      '{{upper site.title}} {{page.title}} {{data.d.n}} {{page.headings.[0].text}}{{page.content}}',
  })
  assert.equal(result, '<h2 id="h">H</h2><p>S T 1 H</p>')
})

test('ref and relref lead to pages, and a built-in can be replaced', async () => {
  const site = await builtSite({
    ...BARE,
    'sitegraph.yaml': 'url: https://example.org/docs/',
    'content/a.md':
      '[b]({{< relref "deep/b.md#x" >}}) {{< ref b >}}\n\n{{< youtube id >}}\n\n[c]({{< ref gone.md >}})',
    'content/deep/b.md': 'B',
    'templates/shortcodes/youtube.hbs': '<hr id="{{args.[0]}}">',
  })
  assert.equal(
    site.output('a.html').trim(),
    '<p><a href="/docs/deep/b.html#x">b</a> https://example.org/docs/deep/b.html</p>\n<hr id="id">\n<p><a href="#">c</a></p>',
  )
  assert.deepEqual(said(site.report.warnings), [
    'content/a.md:5: broken link: "gone.md" leads to no page',
  ])
})

test('the links that a shortcode writes are resolved and checked', async () => {
  const site = await builtSite({
    ...BARE,
    'content/a.md': '---\ntitle: A\n---\n{{< go b.md >}}\n\n{{< go c.md >}}',
    'content/b.md': 'B',
    'templates/shortcodes/go.hbs': '<a href="{{args.[0]}}">go</a>',
  })
  assert.match(site.output('a.html'), /href="\/b.html"/)
  assert.deepEqual(said(site.report.warnings), [
    'content/a.md:6: broken link: "c.md" leads to no page or file',
  ])
})

test('an unknown name stays as text, with one warning, until it has a template', async () => {
  const site = await builtSite({
    ...BARE,
    'content/a.md': 'A\n\n{{< new >}}*a*{{< /new >}}\n\n{{< new >}}',
    'content/b.md': '{{% new %}} `{{< old >}}`',
    'content/c.md': 'C',
  })
  assert.match(site.output('a.html'), /\{\{&lt; new &gt;\}\}<em>a<\/em>/)
  assert.deepEqual(said(site.report.warnings), [
    'content/a.md:3: there is no shortcode "new", so its calls are shown as text (3 lines of 2 files, and this is the first)',
  ])
  site.write('templates/shortcodes/new.hbs', 'New')
  const { warnings, ran } = await site.rebuild()
  assert.deepEqual([warnings, ran.markdown], [[], 2])
})

test('editing a template parses no Markdown, and renders only the pages that call it', async () => {
  const site = await builtSite({
    ...BARE,
    ...SHORTCODES,
    'content/a.md': '{{< say a >}}',
    'content/b.md': '{{% box %}}b{{% /box %}}',
    'content/c.md': 'C',
  })
  site.write('templates/shortcodes/say.hbs', '<u>{{args.[0]}}</u>')
  const { ran, written } = await site.rebuild()
  assert.deepEqual([ran, written], [{ page: 1 }, ['a.html']])
})

test('summaries, feeds, search and font subsets see the result', async () => {
  const site = await builtSite({
    'sitegraph.yaml': 'url: https://example.org/',
    'fonts/Display.woff2': fs.readFileSync(`${PACKAGE_ROOT}site/fonts/Fraunces.woff2`),
    'templates/shortcodes/word.hbs': 'aardvark',
    'content/a.md': '---\ndate: 2024-01-05\n---\nA {{< word >}}.\n\nB\n\n___\n\nBelow.',
  })
  assert.match(site.output('index.html'), /<p>A aardvark.<\/p>\n<p>B<\/p>/)
  assert.doesNotMatch(
    site.output('index.html') + site.output('a.html'),
    /Below.*Below|call[\da-f]{10}/s,
  )
  site.write('templates/shortcodes/word.hbs', 'zebra Q')
  const { written } = await site.rebuild()
  for (const output of [/^index.html/, /^rss.xml/, /^search\/text/, /^search\/terms/, /woff2$/])
    assert.ok(
      written.some((file) => output.test(file)),
      `${output} in ${written}`,
    )
})

test('a fault in a template is one error at its line, and the pages stay', async () => {
  const site = await builtSite({
    ...BARE,
    ...SHORTCODES,
    'content/a.md': '{{< say a >}}',
    'content/b.md': '{{< say b >}}',
  })
  site.write('templates/shortcodes/say.hbs', '\n{{> nothing}}')
  const { errors, removed } = await site.rebuild()
  assert.deepEqual(said(errors), [
    'templates/shortcodes/say.hbs:2: there is no template named "nothing"',
  ])
  assert.deepEqual([removed, site.output('a.html').trim()], [[], '<p><b>a</b></p>'])
})

test('a stray closing tag is a warning, and calls that nest too deep are an error', async () => {
  const deep = `${'{{< box >}}'.repeat(102)}${'{{< /box >}}'.repeat(102)}`
  const site = new TestSite({
    ...BARE,
    ...SHORTCODES,
    'content/a.md': 'A\n{{< /box >}}',
    'content/b.md': `\n\n${deep}`,
  })
  const { warnings, errors } = await site.build()
  assert.deepEqual(said([...warnings, ...errors]), [
    'content/a.md:2: this closes the shortcode "box", which is not open, so it is shown as text',
    'content/b.md:3: Markdown is nested more than 100 levels deep',
  ])
})

test('blank lines at the end of a template are not part of what it gives', async () => {
  const files = { 'templates/shortcodes/word.hbs': 'word\n  \n\n' }
  assert.equal(await printed('{{page.content}}', 'A {{< word >}}.', files), '<p>A word.</p>')
})

test('a call in an index page may ask for addresses, lists and neighbours', async () => {
  const site = await builtSite({
    ...BARE,
    'templates/list.hbs': '{{#> base}}{{page.content}}{{/base}}',
    'templates/shortcodes/toc.hbs': '{{#each list.items}}[{{title}} {{next.title}}]{{/each}}',
    'content/guide/index.md':
      '{{< toc >}} {{< relref "/theme.css" >}}\n\n1. [B](b.md)\n2. [A](a.md)',
    'content/guide/a.md': 'A',
    'content/guide/b.md': 'B',
  })
  assert.match(site.output('guide/index.html'), /\[A \]\[B A\] \/theme\.css/)
  site.remove('templates/list.hbs')
  assert.deepEqual((await site.rebuild()).errors, [])
})
