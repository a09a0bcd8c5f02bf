import assert from 'node:assert/strict'
import { test } from 'node:test'
import { BARE, builtSite, errorsOf, printed, said, TestSite } from '../../support/site.ts'

const FILES = {
  'content/a/b.md': '',
  'content/a/c.markdown': '',
  'content/a/README.md': '',
  'content/d/_index.md': '',
  'content/d/README.md': '',
  'content/01_guide/10-intro.md': '',
  'content/01_guide/1-step.txt': '',
  'content/2024-01-05-hello.md': '',
  'content/slugged.md': '---\nslug: x\n---',
  'content/file.md': '---\npermalink: /p/q.html\n---',
  'content/folder.md': '---\npath: p/r\n---',
  'content/dressed.html': '---\n---\nHi',
  'content/plain.html': '{ not: front matter }',
  'content/t.hbs': '',
  'content/404.md': '',
  'static/.well-known/x': '',
}
const LITTER = [
  '.x.md',
  '_x.md',
  '_x/y.md',
  'a.md~',
  '.a.md.swp',
  '#a.md#',
  'a.md.bak',
  'Thumbs.db',
  'node_modules/p/README.md',
]

const pagesOf = (site) => site.outputs().filter((file) => !/^(theme|search)/.test(file))

test('sources map to outputs', async () => {
  const site = await builtSite({
    ...BARE,
    ...FILES,
    ...Object.fromEntries(LITTER.map((name) => [`content/${name}`, ''])),
  })
  assert.deepEqual(pagesOf(site), [
    '.well-known/x',
    '2024-01-05-hello.html',
    '404.html',
    'a/b.html',
    'a/c.html',
    'a/index.html',
    'd/README.html',
    'd/index.html',
    'dressed.html',
    'guide/1-step.txt',
    'guide/index.html',
    'guide/intro.html',
    'index.html',
    'p/q.html',
    'p/r/index.html',
    'plain.html',
    't.html',
    'x.html',
  ])
  assert.equal(site.output('plain.html'), FILES['content/plain.html'])

  site.write('sitegraph.yaml', 'search: false\nurls: pretty\norderPrefix: false')
  await site.rebuild()
  for (const file of [
    'a/b/index.html',
    '01_guide/10-intro/index.html',
    'x/index.html',
    'p/q.html',
    '404.html',
    'plain.html',
  ]) {
    assert.ok(site.has(`public/${file}`), file)
  }
})

test('a folder with no content/ is all content, and runs no code', async () => {
  const site = await builtSite({
    'sitegraph.yaml': 'search: false',
    'README.md': '# Home',
    'templates/page.hbs': 'A page',
    'rules/x.ts': 'throw new Error("run")',
    'x.page.ts': 'throw new Error("run")',
    'static/y.txt': '',
  })
  const expected = [
    '404.html',
    'index.html',
    'rules/x.ts',
    'static/y.txt',
    'templates/index.html',
    'templates/page.html',
    'x.page.ts',
  ]
  assert.deepEqual(pagesOf(site), expected)
  assert.deepEqual((await site.rebuild()).ran, {})
  await site.build({ out: site.path('other'), cache: site.path('kept') })
  site.remove('kept')
  assert.deepEqual((await site.build()).written, [])
})

test('a date comes from the name or the path', async () => {
  const site = await builtSite({
    ...BARE,
    'templates/list.hbs': '{{#each list.items}}{{url}} {{date}};{{/each}}',
    'content/2024-01-05-a.md': '',
    'content/b.md': '---\npath: news/2023/02/11/b\n---',
    'content/2022-03-04-c/index.md': '',
    'content/2024-02-31-d.md': '',
  })
  assert.equal(
    site.output('index.html'),
    '/2024-01-05-a.html 2024-01-05;/news/2023/02/11/b/ 2023-02-11;/2022-03-04-c/ 2022-03-04;/2024-02-31-d.html ;',
  )
  assert.match(said(site.report.warnings).join(), /2024-02-31-d.md: "2024-02-31" is not a date/)
})

test('any file name gives a page with a working, encoded, NFC link', async () => {
  const site = await builtSite({
    ...BARE,
    'templates/list.hbs': '{{#each list.items}}{{url}} {{/each}}',
    'content/100% #1?.md': '',
    'content/cafe\u0301.md': '',
    'content/日本.md': '',
    'content/__proto__/x.md': '',
    'content/constructor/a b.md':
      '[1](<../100%25 %231%3F.md>) [2](café.md) [3](cafe\u0301) [4](/日本.md)',
  })
  const urls = [
    '/100%25%20%231%3F.html',
    '/caf%C3%A9.html',
    '/caf%C3%A9.html',
    '/%E6%97%A5%E6%9C%AC.html',
  ]
  assert.deepEqual(site.output('constructor/a b.html').match(/(?<=href=")[^"]+/g), urls)
  assert.equal(site.output('index.html'), `${urls[0]} ${urls[1]} /constructor/ ${urls[3]} `)
  for (const url of urls) assert.ok(site.has(`public${decodeURIComponent(url)}`))
})

test('two sources for one URL are an error that names both', async () => {
  assert.deepEqual(await errorsOf({ 'content/a.md': '', 'content/b.md': '---\nslug: a\n---' }), [
    'content/a.md: a.html is made by both content/a.md and content/b.md',
  ])
})

test("what sitegraph adds gives way to the author's own", async () => {
  const site = await builtSite({
    ...BARE,
    'sitegraph.yaml': 'url: https://example.org/',
    'content/posts/a.md': '---\ntags: x\n---',
    'content/b.md': '---\npath: posts/\n---\nB',
    'content/tags/index.md': 'Mine',
    'static/index.html': 'Home',
    'static/404.html': 'Lost',
    'static/robots.txt': 'Go away',
  })
  const files = ['posts/index.html', 'tags/index.html', 'index.html', '404.html', 'robots.txt']
  assert.deepEqual(
    files.map((file) => site.output(file).trim()),
    ['<p>B</p>', '<p>Mine</p>', 'Home', 'Lost', 'Go away'],
  )
})

test('no path, slug, alias or tag leads out of the output folder', async () => {
  for (const line of [
    'path: ../../x',
    'slug: ../x',
    'aliases: [/a/../../x]',
    'tags: [../../x]',
    'path: ..\\x',
    'path: "%2e%2e/x"',
  ]) {
    const site = new TestSite({ ...BARE, 'content/a.md': `---\n${line}\n---` })
    assert.match(
      said((await site.build()).errors).join(),
      /^content\/a.md:2: ".*" leads outside the site$/,
    )
  }
})

test('an alias is a page that redirects', async () => {
  const site = await builtSite({
    ...BARE,
    'sitegraph.yaml': 'url: https://example.org/blog/',
    'content/a.md': '---\naliases: [/old.html, older/one]\n---',
  })
  for (const alias of ['old.html', 'older/one/index.html']) {
    assert.match(
      site.output(alias),
      /content="0; url=\/blog\/a.html".*href="https:\/\/example.org\/blog\/a.html"/s,
    )
  }
})

test('a missing template is a warning, and the default is used', async () => {
  const site = await builtSite({
    ...BARE,
    'templates/post.hbs': 'Post',
    'content/a.md': '---\nlayout: psot\n---\nA',
    'content/b.md': '---\ntemplate: post.hbs\n---',
  })
  assert.deepEqual(said(site.report.warnings), [
    'content/a.md:2: there is no template "psot", so page.hbs was used',
  ])
  assert.deepEqual([site.output('a.html').trim(), site.output('b.html')], ['<p>A</p>', 'Post'])
})

test('a whole document takes no layout, and a page can add to its head', async () => {
  const site = await builtSite({
    ...BARE,
    'templates/page.hbs': '<head></head>{{page.content}}',
    'content/a.html': '---\ntitle: A\n---\n<!doctype html><body>A',
    'content/b.md':
      '---\nstylesheets: _b/b.css\nscripts: [https://example.com/b.js]\nhead: <meta name="x">\n---',
    'content/_b/b.css': 'b {}',
  })
  assert.equal(site.output('a.html'), '<!doctype html><body>A')
  assert.equal(
    site.output('b.html'),
    '<head><link rel="stylesheet" href="/_b/b.css">\n<script defer src="https://example.com/b.js"></script>\n<meta name="x">\n</head>',
  )
  assert.equal(site.output('_b/b.css'), 'b {}')
})

test('the head has its tags, and front matter overrides them', async () => {
  const tags =
    '{{head.language}} {{head.canonical}}\n{{#each head.tags}}{{key}}={{{content}}}\n{{/each}}'
  const settings = {
    'sitegraph.yaml': 'title: Site\nurl: https://example.org/b/',
    'content/pic.png': '',
  }
  const usual = await printed(
    tags,
    '---\ntitle: T\ndate: 2024-01-05\nimage: pic.png\n---\nFirst *words*.',
    settings,
  )
  for (const line of [
    'en https://example.org/b/a.html',
    'description=First words.',
    'og:type=article',
    'og:title=T',
    'og:image=https://example.org/b/pic.png',
    'twitter:card=summary_large_image',
  ]) {
    assert.ok(usual.split('\n').includes(line), line)
  }
  const own = await printed(
    tags,
    '---\ntype: video\nlocale: fr_CA\nrobots: noindex\n"og:title": Other\n---',
    settings,
  )
  assert.match(own, /^fr-CA .*robots=noindex\nog:type=video\nog:title=Other\n.*og:locale=fr_CA/s)
})

test('a hostile title is text wherever the theme prints it', async () => {
  const site = await builtSite({
    'sitegraph.yaml': 'url: https://example.org/\ntitle: <script>x</script>',
    'content/a.md': `---\ntitle: '<script>Vec<T> & "x"'\ndate: 2024-01-05\ntags: ["<script>y"]\nauthor: <script>z\n---`,
    'content/b.md': "---\ntitle: '\"><script>w'\n---",
  })
  for (const file of site.outputs().filter((name) => name.endsWith('.html'))) {
    assert.doesNotMatch(site.output(file), /<script>[Vxyzw]|<T>/, file)
  }
  assert.match(site.output('a.html'), /<title>&lt;script&gt;Vec&lt;T&gt; &amp; &quot;x&quot;/)
})

test("Hugo's url sets the path, unless it names another site", async () => {
  const site = await builtSite({
    ...BARE,
    'content/a.md': '---\nurl: /x/\n---',
    'content/b.md': '---\nurl: https://example.com/\n---',
  })
  assert.deepEqual(pagesOf(site), ['404.html', 'b.html', 'index.html', 'x/index.html'])
})

test('a cascaded asset: true keeps an image from being converted', async () => {
  const site = await builtSite({
    ...BARE,
    'sitegraph.yaml': 'images: { format: webp }',
    'content/index.md': '---\ncascade: { match: raw/*, asset: true }\n---\n![](raw/x.png)',
    'content/raw/x.png': 'never decoded',
  })
  assert.equal(site.output('raw/x.png'), 'never decoded')
  assert.match(site.output('index.html'), /src="\/raw\/x.png"/)
})
