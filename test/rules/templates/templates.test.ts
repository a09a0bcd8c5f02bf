import assert from 'node:assert/strict'
import { test } from 'node:test'
import { BARE, builtSite, errorsOf, printed } from '../../support/site.ts'

const PAGE =
  '---\ntitle: A <b> & c\ndate: 2024-01-05 21:07 -0500\ntags: [x, y]\nn: 3\n---\nSome *long* words here.'

test('the built-in helpers', async () => {
  const cases = {
    '{{date page.date}}': '5 January 2024',
    '{{date page.date "ddd, MMM D YYYY [at] h:mm A"}}': 'Fri, Jan 5 2024 at 9:07 PM',
    '{{date page.date "full" language="fr"}}': 'vendredi 5 janvier 2024',
    '{{date page.date "D MMMM" language="de"}}': '5 Januar',
    '{{date page.missing}}': '',
    '{{now "YYYY"}}': '2001',
    '{{url "a.md"}} {{url "/x.css"}} {{absoluteUrl page.url}}':
      '/b/a.html /b/x.css https://example.org/b/a.html',
    '{{tagUrl "C++"}}': '/b/tags/c-plus-plus/',
    '{{#if (and (eq page.n "3") (gt page.n 2) (not (lte 10 9)))}}yes{{/if}}': 'yes',
    '{{#eq page.n 4}}four{{else}}other{{/eq}} {{or page.none "else"}}': 'other else',
    '{{includes page.tags "y"}} {{length page.tags}} {{join page.tags "/"}} {{add page.n 1}}':
      'true 2 x/y 4',
    '{{truncate page.content 14}}': 'Some long…',
    '{{json page.title}} {{json page.tags}}': '"A \\u003cb\\u003e \\u0026 c" ["x","y"]',
    '{{markdown "*a*" inline=true}} {{upper page.title}}': '<em>a</em> A &lt;B&gt; &amp; C',
    '{{#each (pages tag="x")}}{{url}} {{date}}{{/each}}': '/b/a.html 2024-01-05T21:07:00-05:00',
  }
  const site = await builtSite(
    {
      ...BARE,
      'sitegraph.yaml': 'url: https://example.org/b/',
      'templates/page.hbs': Object.keys(cases).join('\n'),
      'content/a.md': PAGE,
    },
    { env: { SOURCE_DATE_EPOCH: '1000000000' }, drafts: true },
  )
  assert.deepEqual(site.output('a.html').split('\n'), Object.values(cases))
})

test('text is escaped and rendered HTML is not, with two braces or three', async () => {
  assert.equal(
    await printed('{{page.title}}|{{page.summary}}|{{{page.summary}}}', PAGE),
    'A &lt;b&gt; &amp; c|<p>Some <em>long</em> words here.</p>|<p>Some <em>long</em> words here.</p>',
  )
})

test('braces in Markdown are text', async () => {
  assert.equal(
    (await printed('{{page.content}}', '{{site.title}}')).trim(),
    '<p>{{site.title}}</p>',
  )
})

test('an indented partial leaves <pre> as it is', async () => {
  const html = await printed('<div>\n    {{> parts/body}}\n</div>', '<pre>\na\nb\n</pre>', {
    'templates/parts/body.hbs': '{{page.content}}',
  })
  assert.match(html, /<pre>\na\nb\n<\/pre>/)
})

test('layouts nest, and take inline partials, fallbacks and values', async () => {
  const page = '{{#> outer x=1}}{{#*inline "side"}}S{{/inline}}{{page.n}}{{/outer}}'
  const outer =
    '{{x}}({{> @partial-block}}){{> side}}{{#> absent}}F{{/absent}}{{#each page.tags as |url|}}{{url}}{{../x}}{{/each}}'
  assert.equal(await printed(page, PAGE, { 'templates/outer.hbs': outer }), '1(3)SFx1y1')
})

test("a site's template can wrap the theme's of the same name", async () => {
  const site = await builtSite({
    'templates/head.hbs': '{{> theme/head}}<!--mine-->',
    'content/a.md': '',
  })
  assert.match(site.output('a.html'), /<title>.*<!--mine-->/s)
})

test('data in any format keeps its order, and nests by folder', async () => {
  const files = {
    'data/a.yaml': 'z: 1\na: 2',
    'data/deep/b.toml': '[t]\nday = 2024-01-05',
    'data/c.json': '[{"x": null}, {"x": 1}]',
  }
  const template =
    '{{#each data.a}}{{@key}}{{this}}{{/each}} {{date data.deep.b.t.day}} {{json data.c}} {{#each data}}{{@key}}{{/each}}'
  assert.equal(
    await printed(template, '', files),
    'z1a2 5 January 2024 [{"x":null},{"x":1}] acdeep',
  )
})

test('a data file or a key that did not exist is seen when it does', async () => {
  const site = await builtSite({ ...BARE, 'content/a.hbs': '{{data.x.y}}' })
  site.write('data/x.yaml', 'z: 1')
  assert.deepEqual((await site.rebuild()).written, [])
  site.write('data/x.yaml', 'y: 1')
  assert.deepEqual((await site.rebuild()).written, ['a.html'])
})

test('faults in templates and data name their file and line, once', async () => {
  const faults = [
    [
      'templates/page.hbs',
      'a\n{{#if x}}\n{{/each}}',
      /^templates\/page.hbs:2: .*if doesn't match each/,
    ],
    ['templates/page.hbs', 'a\n\n{{x y=}}', /^templates\/page.hbs:3: this is not a valid template/],
    [
      'templates/page.hbs',
      '\n{{trunkate page.title}}',
      /^templates\/page.hbs:2: there is no helper named "trunkate"/,
    ],
    [
      'templates/page.hbs',
      '\n\n{{> nothing}}',
      /^templates\/page.hbs:3: there is no template named "nothing"/,
    ],
    ['templates/page.hbs', '\n{{date "soon"}}', /^templates\/page.hbs:2: "soon" is not a date/],
    ['templates/page.hbs', '\n{{#each}}{{/each}}', /^templates\/page.hbs:2: /],
    ['templates/unused.hbs', '{{#if', /^templates\/unused.hbs:1: /],
    ['content/c.hbs', '---\ntitle: C\n---\n\n{{> gone}}', /^content\/c.hbs:5: /],
    ['data/x.json', '{\n"a": 1\n"b": 2}', /^data\/x.json:3: this is not valid JSON/],
    ['data/x.yaml', 'a: 1\n\tb: 2', /^data\/x.yaml:\d: this is not valid YAML/],
  ] as const
  for (const [file, text, expected] of faults) {
    const errors = await errorsOf({ 'content/a.md': '', 'content/b.md': '', [file]: text })
    assert.equal(errors.length, 1, text)
    assert.match(errors[0], expected)
  }
})

test('a template page sees its list and may be a whole document', async () => {
  const site = await builtSite({
    ...BARE,
    'templates/shell.hbs':
      '<!doctype html><title>{{head.description}}</title><main>{{> @partial-block}}</main>',
    'content/index.hbs': '{{#> shell}}{{#each list.items}}{{title}}{{/each}}{{/shell}}',
    'content/a.md': '',
  })
  assert.equal(site.output('index.html'), '<!doctype html><title></title><main>A</main>')
})
