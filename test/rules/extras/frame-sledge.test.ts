// biome-ignore-all lint/suspicious/noTemplateCurlyInString: frames write their variables that way
import assert from 'node:assert/strict'
import { test } from 'node:test'
import { Folder } from '../../support/folder.ts'
import { builtSite, said, TestSite } from '../../support/site.ts'
import { plainSite } from './example.ts'

const PANES = '@load: rel-"panes" src-"_p.yml"\n'
const LAYOUT = '@load: rel-"layout" src-"l.frame"\n'
const specific = (key: string) => `@load: rel-"specific" find-"${key}" src-"s.yml"\n`
const dest = (folder: string) => `@load: rel-"dest" href-"${folder}"\n`

/** Checks what each markup gives, in a frame of its own, and that nothing is said. */
async function assertGives(cases: Record<string, string>, panes = 'a: 1', files = {}) {
  const frames = Object.keys(cases).map((markup, at) => [`content/f${at}.frame`, PANES + markup])
  const site = await builtSite({
    ...plainSite('frame'),
    ...Object.fromEntries(frames),
    ...files,
    'content/_p.yml': panes,
  })
  const given = Object.keys(cases).map((markup, at) => [markup, site.output(`f${at}.html`).trim()])
  assert.deepEqual(Object.fromEntries(given), cases)
  assert.deepEqual(site.report.warnings, [])
}

test('an index picks one item of a list or all, and is text after anything else', () =>
  assertGives(
    {
      '${a::list}[0] ${a::list}[2]': 'x 0',
      '${a::list}[*]': 'x &lt;y&gt; 0',
      '(${empty}[*]${none}[*])': '()',
      '<p#${a::list}[0].b title=${a::list}[*]//>': '<p class="b" id="x" title="x &lt;y&gt; 0"></p>',
      '%explode(${FRAME::ITEM}[1], pairs)': '24',
      '${word}[0] ${word}[*] ${none}[1]': 'w[0] w[*] [1]',
    },
    'a: { list: [x, <y>, 0] }\nempty: []\nnone:\nword: w\npairs: [[1, 2], [3, 4]]',
  ))

const GROUPS = `menu:
  Fish & co: [{ title: Cod, n: 1 }, { title: Eel, n: 2 }]
  Soon:
  Tea: [{ title: Mint, n: 3 }]
tags: { a: [x, y], b: [z] }
listed: [a: [x, y], b: [z]]
named: { a: { one: { n: 1 }, two: { n: 2 } } }
records: { home: [title: Home, url: /, group: Top] }
people: { ann: { name: Ann } }`

test('%explode gives each group its head, and then its items', () =>
  assertGives(
    {
      '%explode(<dt.g>${FRAME::GROUP}</dt>,<dd>${TITLE}, ${n}</dd>,\n menu\n)':
        '<dt class="g">Fish &amp; co</dt><dd>Cod, 1</dd><dd>Eel, 2</dd><dt class="g">Soon</dt>' +
        '<dt class="g">Tea</dt><dd>Mint, 3</dd>',
      '%explode(${frame::group}:,${FRAME::GROUP}${FRAME::KEY}${FRAME::ITEM};, tags)':
        'a:a1x;a2y;b:b1z;',
      '%explode(${FRAME::GROUP}:,${FRAME::ITEM};, listed)': 'a:x;y;b:z;',
      '%explode(${FRAME::GROUP}:,${FRAME::KEY}${n};, named)': 'a:one1;two2;',
      '%explode(<hr>,${title}, menu)': '<hr>CodEel<hr><hr>Mint',
      '%explode((1, 2)\\,%code(${FRAME::GROUP},)\\(,${FRAME::ITEM}\\), tags)':
        '(1, 2),a,(x)y)(1, 2),b,(z)',
    },
    GROUPS,
  ))

test('an %explode with no head keeps its commas and backslashes', () =>
  assertGives(
    {
      '%explode(Hi, ${FRAME::KEY};, tags)': 'Hi, a;Hi, b;',
      '%explode(Hi, %explode(${FRAME::ITEM}, FRAME::ITEM);, tags)': 'Hi, xy;Hi, z;',
      '%explode(${title}, ${url}, ${group}, records)': 'Home, /, Top',
      '%explode(Hi, you;, listed)': 'Hi, you;Hi, you;',
      '%explode(\\(${name}\\,x, y\\), people)': '\\(Ann\\,x, y\\)',
    },
    GROUPS,
  ))

test('%code shows its text as it was typed, escaped once', () =>
  assertGives(
    {
      '%code(<p.a>"x" & y</p>)<i.b//>':
        '&lt;p.a&gt;&quot;x&quot; &amp; y&lt;/p&gt;<i class="b"></i>',
      '%CODE(f(a, b), 1 \\) \\n)[0]': 'f(a, b), 1 ) \\n[0]',
      '%code(<script><!--)${v}%code(<style>)${v}': '&lt;script&gt;&lt;!--&lt;&lt;style&gt;&lt;',
      '%code(${v} \\${v} \\%read(x))': '&lt; ${v} %read(x)',
      '%code(\n@load: x\n)': '@load: x',
      '(a, %code(b))': '(a, b)',
      '@import: src-"_i.frame" as-"i"\n%code(${i})': '&lt;b&gt;&amp;lt;&lt;/b&gt;',
      '\\%code(<b.c//>) \\(x\\) 5%other(y)': '%code(<b class="c"></b>) \\(x\\) 5%other(y)',
      '<p><!-- %code(<) --><script>a %code(b)</script>':
        '<p><!-- %code(<) --><script>a %code(b)</script>',
    },
    'v: <',
    { 'content/_i.frame': '<b>${v}</b>' },
  ))

test('%encodeURI spares slashes, or what it is told to', () =>
  assertGives(
    {
      "%encodeURI(https://a.b/c d?é=😀!*'~_-)":
        'https%3A//a.b/c%20d%3F%C3%A9%3D%F0%9F%98%80%21%2A%27~_-',
      '%encodeURI(a/b c+d,)': 'a%2Fb+c%2Bd',
      '%encodeURI(a:/b c&d, :&)': 'a:%2Fb+c&amp;d',
      '%encodeURI(Hello, you) %encodeURI(a\\,) %encodeURI(a,b/,\\,)': 'Hello%2C%20you a%2C a,b%2F',
      '<i title=%encodeURI(${v} x)//>': '<i title="a%26b%2C%20x"></i>',
    },
    'v: "a&b,"',
  ))

test('Base64 goes both ways, in both alphabets', () =>
  assertGives({
    '%encodeB64(f\\(\\),0) %encodeB64(f())': 'Zigp Zigp',
    '%encodeB64(???>>>é,0) %encodeB64(???>>>é, 1)': 'Pz8/Pj4+w6k= Pz8_Pj4-w6k=',
    '%decodeB64(Pz8/Pj4+w6k=,0) %decodeB64(Pz8_Pj4-w6k,1)': '???&gt;&gt;&gt;é ???&gt;&gt;&gt;é',
    '%decodeB64(%encodeB64(a, \\${a}))': 'a, ${a}',
  }))

test('markup after an empty script is still a frame’s', () =>
  assertGives({
    '<script></script><b.x>${a}%code(<)</b>': '<script></script><b class="x">1&lt;</b>',
    '<script//><b.x>${a}%code(<)</b>': '<script></script><b class="x">1&lt;</b>',
    '<style></style><b.x//>': '<style></style><b class="x"></b>',
  }))

test('%read gives a file’s text as it is', () =>
  assertGives(
    {
      '%read( _x.txt )': '<b.c>${a}</b>',
      '%code(%read(_x.txt))': '&lt;b.c&gt;${a}&lt;/b&gt;',
      '%read(../NOTICE) %read(NOTICE)': 'top top',
      '%read(_a (1)/[${a}], b.txt)': 'odd',
      '@import: src-"_in/i.frame" as-"i"\n${i}': 'beside',
    },
    'a: 1',
    {
      NOTICE: 'top',
      'content/_x.txt': '<b.c>${a}</b>',
      'content/_a (1)/[1], b.txt': 'odd',
      'content/_in/i.frame': '%read(_x.txt)',
      'content/_in/_x.txt': 'beside',
    },
  ))

test('an edit to a file of %read rebuilds the page that reads it, and no other', async () => {
  const site = await builtSite({
    ...plainSite('frame'),
    'content/a.frame': '%read(parts/a.txt)',
    'content/b.frame': '%read(parts/b.txt)',
    'parts/a.txt': 'old',
    'parts/b.txt': 'other',
  })
  site.write('parts/a.txt', 'new')
  site.write('parts/c.txt', 'unread')
  const { ran, written } = await site.rebuild()
  assert.deepEqual([ran, written], [{ frame: 1, page: 1 }, ['a.html']])
  assert.equal(site.output('a.html'), 'new\n')

  site.write('content/parts/a.txt', 'nearer')
  await site.rebuild()
  assert.equal(site.output('a.html'), 'nearer\n')
})

test('%read stays inside the site', async () => {
  const outside = new Folder({ 'x.txt': 'outside' })
  const climbing = `../../${outside.root.split(/[/\\]/).at(-1)}/x.txt`
  const site = new TestSite({
    ...plainSite('frame'),
    'content/a.frame': `%read(${climbing})`,
    'content/b.frame': '%read(/parts/own.txt)',
    'content/c.frame': '%read(parts/file.txt)',
    'content/d.frame': '%read(parts/folder/x.txt)',
    'content/e.frame': '%read(parts/inside.txt)',
    'parts/own.txt': 'own',
  })
  site.link('parts/file.txt', outside.path('x.txt'))
  site.link('parts/folder', outside.root)
  site.link('parts/inside.txt', 'own.txt')
  const refused = [
    `content/a.frame:1: there is no file "${climbing}" in the site`,
    'content/b.frame:1: "/parts/own.txt" is not a path inside the site',
    `content/c.frame:1: "parts/file.txt" is not one of the site's files`,
    `content/d.frame:1: "parts/folder/x.txt" is not one of the site's files`,
  ]
  assert.deepEqual(said((await site.build()).errors), refused)
  assert.equal(site.output('e.html'), 'own\n')

  site.remove('parts/inside.txt')
  site.link('parts/inside.txt', outside.path('x.txt'))
  assert.deepEqual(said((await site.rebuild()).errors), [
    ...refused,
    `content/e.frame:1: "parts/inside.txt" is not one of the site's files`,
  ])

  site.edit('sitegraph.yaml', 'search', 'outsideSymlinks: true\nsearch')
  assert.deepEqual(said((await site.rebuild()).errors), refused.slice(0, 2))
  assert.equal(site.output('d.html'), 'outside\n')
})

test('%read refuses what a build writes, before and after it is there', async () => {
  const site = new TestSite({
    ...plainSite('frame'),
    'content/a.frame': '%read(public/c.html)',
    'content/b.frame': '%read(../.sitegraph/cache.db)',
    'content/c.frame': '%read(public/_own.txt)',
    'content/public/_own.txt': 'own',
  })
  const refused = [
    'content/a.frame:1: "public/c.html" is in the output, the cache or .git',
    'content/b.frame:1: "../.sitegraph/cache.db" is in the output, the cache or .git',
  ]
  assert.deepEqual(said((await site.build()).errors), refused)
  assert.equal(site.output('c.html'), 'own\n')
  assert.deepEqual(said((await site.build()).errors), refused)
})

test('a specific gives a page and its layout a title and metas, tracked by key', async () => {
  const site = await builtSite({
    ...plainSite('frame'),
    'templates/page.hbs': '{{page.title}}|{{page.content}}',
    'content/a.frame': `${LAYOUT}${specific('a')}\${FRAME::METAS::by}`,
    'content/b.frame': `${specific('b')}<h1>Heading</h1>`,
    'content/l.frame': '<title>${FRAME::TITLE}</title>${FRAME::METAS::words}[*] ${FRAME::BODY}',
    'content/s.yml': 'a: { title: A & Z, meta: { by: Ann, words: [x, y] } }\nb: { title: Bee }',
  })
  assert.equal(site.output('a.html'), '<title>A &amp; Z</title>x y Ann\n')
  assert.equal(site.output('b.html'), 'Bee|<h1>Heading</h1>\n')
  assert.equal(site.has('public/s.yml'), false)

  site.edit('content/s.yml', 'Ann', 'Amy')
  const { ran, written } = await site.rebuild()
  assert.deepEqual([ran, written], [{ frame: 1, page: 1 }, ['a.html']])
})

test('PATH_PREFIX climbs from where the page is published', async () => {
  const names = ['a', 'index', '404', 'x/404', 'x/01-index', 'x/y/b']
  const site = await builtSite({
    ...plainSite('frame'),
    ...Object.fromEntries(names.map((name) => [`content/${name}.frame`, LAYOUT])),
    'content/x/moved.frame': LAYOUT + dest('/p/./q//r/'),
    'content/l.frame': '[${FRAME::PATH_PREFIX}]${FRAME::BODY}',
  })
  const check = () => {
    const framed = site.outputs().filter((file) => site.output(file).startsWith('['))
    assert.equal(framed.length, names.length + 1)
    for (const file of framed)
      assert.equal(site.output(file), `[${'../'.repeat(file.split('/').length - 1)}]\n`, file)
  }
  check()
  site.edit('sitegraph.yaml', 'search', 'urls: pretty\nsearch')
  await site.rebuild()
  check()
})

test('a link that PATH_PREFIX opens leads to the top, past files beside the source', async () => {
  const site = await builtSite({
    ...plainSite('frame'),
    'content/x/y/a.frame': `${dest('m')}<a href="\${FRAME::PATH_PREFIX}n.txt"
data-top="\${FRAME::PATH_PREFIX}" style="background:url(\${FRAME::PATH_PREFIX}n.txt)"//>`,
    'content/x/n.txt': 'near',
    'content/n.txt': 'top',
  })
  assert.equal(
    site.output('m/a.html'),
    '<a href="/n.txt"\ndata-top="../" style="background:url(/n.txt)"></a>\n',
  )
})

test('what is not there gives nothing, and one warning', async () => {
  const site = await builtSite({
    ...plainSite('frame'),
    'content/_p.yml': 'list: [{ x: 1 }, { y: 2 }, { z: 3 }]\nwords: [a]',
    'content/a.frame': `${PANES}%code(\n)[\${constructor}\${no}[0]]
[%explode(\${icon}, list)%explode(x, gone)]
[\${words}[1]%code(\${FRAME::TITLE})]`,
  })
  assert.equal(site.output('a.html').trim(), '[]\n[]\n[]')
  assert.deepEqual(said(site.report.warnings).sort(), [
    'content/a.frame:3: there is no variable "constructor"',
    'content/a.frame:3: there is no variable "no"',
    'content/a.frame:4: there is no variable "gone"',
    'content/a.frame:4: there is no variable "icon"',
    'content/a.frame:5: "words" has no item [1]',
    'content/a.frame:5: there is no variable "FRAME::TITLE"',
  ])
})

test('a dest that climbs out keeps the part that is inside, with a warning', async () => {
  const site = await builtSite({
    ...plainSite('frame'),
    'content/a.frame': `${dest('../../build')}\${FRAME::PATH_PREFIX}`,
    'content/b.frame': `${dest('x\\..\\..')}b`,
    'content/c.frame': `${dest('x/../y')}c`,
    'content/d.frame': `${dest('x/%2E%2e%2Fz')}d`,
  })
  assert.deepEqual(
    ['build/a.html', 'b.html', 'y/c.html', 'z/d.html'].map((file) => site.output(file)),
    ['../\n', 'b\n', 'c\n', 'd\n'],
  )
  assert.deepEqual(said(site.report.warnings), [
    'content/a.frame:1: "../../build" climbs out of the output folder, so the page goes into "build"',
    'content/b.frame:1: "x\\..\\.." climbs out of the output folder, so the page goes into its top',
  ])
})

test('a fault in a function or a specific names its file and line', async () => {
  const cases = {
    'a\n%code(\n(b)': '2: this %code is never closed',
    '%code(\n${a)': '2: this variable is never closed',
    '%code(\n%read(gone.txt))': '2: there is no file "gone.txt" in the site',
    '%read()': '1: "" is not a path inside the site',
    '%read(templates)': `1: "templates" is not one of the site's files`,
    '%read(..)': `1: ".." is not one of the site's files`,
    '%decodeB64(a*b)': '1: %decodeB64 was given no Base64',
    '%decodeB64(/w==)': '1: %decodeB64 was given bytes that are not text',
    [`${PANES}\${rows}[*]`]: '2: "rows" holds several values',
    '@load: rel-"specific" src-"s.yml"': '1: this @load has no find',
    [specific('gone')]: '1: "s.yml" has no mapping under "gone"',
  }
  const name = (at: number) => `content/${String.fromCharCode(97 + at)}.frame`
  const site = new TestSite({
    ...plainSite('frame'),
    ...Object.fromEntries(Object.keys(cases).map((text, at) => [name(at), text])),
    'content/_p.yml': 'rows: [{ a: 1 }]',
    'content/s.yml': 'a: { title: A }',
  })
  assert.deepEqual(
    said((await site.build()).errors),
    Object.values(cases).map((fault, at) => `${name(at)}:${fault}`),
  )
})

test('a value may hold the fields of the page that shows it', async () => {
  const site = await builtSite({
    ...plainSite('frame'),
    'content/_p.yml': `home: \${FRAME::PATH_PREFIX}n.txt
links: [{ url: '\${frame::path_prefix}n.txt' }]
head: \${FRAME::TITLE} by \${FRAME::METAS::by} \${home} \\\${FRAME::TITLE}`,
    'content/s.yml': 'a: { title: A & B, meta: { by: "${FRAME::PATH_PREFIX}Ann" } }',
    'content/x/y/a.frame': `${PANES}${specific('a')}${dest('m')}\${home}|\${head}|%explode(<a href="\${url}"//>, links)`,
    'content/x/n.txt': 'near',
    'content/n.txt': 'top',
  })
  assert.equal(
    site.output('m/a.html'),
    '../n.txt|A &amp; B by ../Ann ${home} ${FRAME::TITLE}|<a href="/n.txt"></a>\n',
  )
  assert.deepEqual(site.report.warnings, [])
})

test('frames that a dest would send to one file keep their folders below it', async () => {
  const site = await builtSite({
    ...plainSite('frame'),
    'content/pages/index.frame': `${dest('build')}top`,
    'content/pages/help/index.frame': `${LAYOUT}help \${FRAME::PATH_PREFIX}`,
    'content/pages/help/alone.frame': `${LAYOUT}alone`,
    'content/pages/else/index.frame': `${dest('other')}else`,
    'content/l.frame': `${dest('/build/')}\${FRAME::BODY}`,
  })
  assert.deepEqual(
    ['build/index.html', 'build/help/index.html', 'build/alone.html', 'other/index.html'].map(
      (file) => site.output(file),
    ),
    ['top\n', 'help ../../\n', 'alone\n', 'else\n'],
  )

  site.edit('content/pages/index.frame', 'top', 'TOP')
  const { ran, written } = await site.rebuild()
  assert.deepEqual([ran['frame-namesakes'], written], [1, ['build/index.html']])

  site.remove('content/pages/index.frame')
  assert.deepEqual((await site.rebuild()).errors, [])
  assert.equal(site.output('build/index.html'), 'help ../\n')
})
