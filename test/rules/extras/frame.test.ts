// biome-ignore-all lint/suspicious/noTemplateCurlyInString: frames write their variables that way
import assert from 'node:assert/strict'
import { test } from 'node:test'
import { builtSite, said, TestSite } from '../../support/site.ts'
import { builtExample, plainSite } from './example.ts'

const PANES = '@load: rel-"panes" src-"_p.yml"\n'
const LAYOUT = '@load: rel-"layout" src-"l.frame"\n'

async function framed(markup: string, panes = 'a: 1') {
  const files = { 'content/a.frame': PANES + markup, 'content/_p.yml': panes }
  return (await builtSite({ ...plainSite('frame'), ...files })).output('a.html').trim()
}

async function errorsOf(files: Record<string, string>) {
  const site = new TestSite({ ...plainSite('frame'), 'content/_p.yml': 'a: { b: 1 }', ...files })
  return said((await site.build()).errors)
}

test('the manual’s example builds, and its parts are not published', async () => {
  const site = await builtExample('frame')
  assert.equal(
    site.output('index.html'),
    `<!doctype html>
<html lang="en">
<head><meta charset="utf-8"><title>Fish &amp; Chips</title></head>
<body><main><ul class="menu"><li><a href="/">Home</a></li><li><a href="https://example.org/map">Map</a></li></ul>
<h1 class="title large" id="top">Fish &amp; Chips</h1>
<span class="divider"></span></main></body>
</html>
`,
  )
  assert.deepEqual(
    site.outputs().filter((file) => /layout|menu|shop/.test(file)),
    [],
  )
})

test('shorthand sets classes and ids, and leaves comments, scripts and attributes alone', async () => {
  const kept = '<!-- <p.x> ${no} --><script>if (a <b.c> `${d}`);</script><i title="<b.c>">a.b</i>'
  assert.equal(
    await framed(`<p.a#b.c class='d' hidden></p.a><br.x//><my-tag#i //><p.n\${a}></p>${kept}`),
    `<p id="b" class="a c d" hidden></p><br class="x"><my-tag id="i"></my-tag><p class="n1"></p>${kept}`,
  )
})

test('values stay text in markup, in attributes with no quotes and in styles', async () => {
  assert.equal(
    await framed(
      '<p title=${v}>${v}|${no}|${none}|\\${v}</p><style>a { b: ${v} }</style>',
      `v: '</style> "x" \${no} <p.a>'\nno: false\nnone:`,
    ),
    '<p title="&lt;/style&gt; &quot;x&quot; ${no} &lt;p.a&gt;">&lt;/style&gt; &quot;x&quot; ${no} &lt;p.a&gt;|false||${v}</p>' +
      '<style>a { b: \\3c /style> "x" ${no} \\3c p.a> }</style>',
  )
})

test('%explode takes lists, named items and mappings, nests, and allows commas and brackets', async () => {
  const panes = `sep: ';'
named: [home: [TITLE: Home, URL: /], one: { title: One, url: /1 }]
groups: [{ name: A, tags: [x, y] }, { name: B, tags: }]
prices: { tea: 2, pie: 3 }`
  assert.equal(
    await framed(
      `%explode(\${TITLE}, at (\${URL}, here)\${sep}, named)
%EXPLODE(\${FRAME::KEY}) \${name}:%explode( \${FRAME::ITEM}, tags)\${sep}, groups)
%explode(\${FRAME::KEY}=\${FRAME::ITEM} , prices)(a, b)`,
      panes,
    ),
    'Home, at (/, here);One, at (/1, here);\n1) A: x y;2) B:;\ntea=2 pie=3 (a, b)',
  )
})

test('directives match in any case, among comments and a doctype, and layouts nest', async () => {
  const site = await builtSite({
    ...plainSite('frame'),
    'templates/page.hbs': 'unused',
    'content/x/a.frame': `<!DOCTYPE html>\n<!-- c -->\n@LOAD: REL-"Layout" Src-"l.frame"\n${PANES}\${who} \${mood}`,
    'content/x/_p.yml': 'who: page',
    'content/l.frame': `@load: rel-"layout" src-"/templates/o.frame"\n${PANES}[\${FRAME::BODY}]`,
    'content/_p.yml': 'who: layout\nmood: calm',
    'templates/o.frame': '<body>${who}${frame::body}</body>',
  })
  assert.equal(
    site.output('x/a.html'),
    '<!DOCTYPE html>\n<body>page[<!-- c -->\npage calm]</body>\n',
  )
})

test('a frame is a page: titled, listed, laid out, and with its links checked', async () => {
  const site = await builtSite({
    ...plainSite('frame', 'url: /base/\nurls: pretty'),
    'templates/page.hbs': '{{page.title}}:{{page.content}}',
    'templates/list.hbs': '{{#each list.items}}{{url}} {{/each}}',
    'content/01-a.frame': '<h1>A &amp; B</h1><a href="b.frame"></a><a href="/gone"></a>',
    'content/b.frame': '<p>b</p>',
    'content/02-c 1%.frame': '@load: rel-"dest" href-"/far/away/"\n<title>C</title>',
  })
  assert.equal(
    site.output('a/index.html'),
    'A &amp; B:<h1>A &amp; B</h1><a href="/base/b/"></a><a href="/gone"></a>\n',
  )
  assert.match(site.output('far/away/c 1%/index.html'), /^C:/)
  assert.match(site.output('index.html'), /\/base\/a\/ \/base\/b\//)
  assert.deepEqual(said(site.report.warnings), [
    'content/01-a.frame: broken link: "/gone" leads to no page or file',
  ])
})

test('frames work in a folder that is all content, and are plain files while the extra is off', async () => {
  const files = {
    'a.frame': '@load: rel-"panes" src-"p (1).yml"\n<b.x>${v}</b>',
    'p (1).yml': 'v: 1',
  }
  const site = await builtSite({ ...files, 'sitegraph.yaml': 'extras: frame' })
  const own = () => site.outputs().filter((file) => /^(a\.|p )/.test(file))
  assert.deepEqual(own(), ['a.html'])
  site.remove('sitegraph.yaml')
  await site.rebuild()
  assert.deepEqual(own(), ['a.frame', 'p (1).yml'])
})

test('an edit rebuilds only the frames that use what changed', async () => {
  const site = await builtSite({
    ...plainSite('frame'),
    'content/a.frame': `${PANES}${LAYOUT}\${a}`,
    'content/b.frame': `${PANES}@import: src-"i.frame" as-"i"\n\${b}\${i}`,
    'content/_p.yml': 'a: 1\nb: 2',
    'content/l.frame': '1${FRAME::BODY}',
    'content/i.frame': '1',
  })
  for (const [file, page] of [
    ['_p.yml', 'a'],
    ['l.frame', 'a'],
    ['i.frame', 'b'],
  ]) {
    site.edit(`content/${file}`, '1', '3')
    const { ran, written } = await site.rebuild()
    assert.deepEqual([ran, written], [{ frame: 1, page: 1 }, [`${page}.html`]])
  }
  site.write('content/b.frame', 'alone')
  assert.deepEqual((await site.rebuild()).written, ['b.html', 'i.html'])
})

test('each fault names its file and line', async () => {
  const cases = {
    [`${PANES}\n<p\n.x>\n\${a}`]: '5: "a" holds several values',
    [`${PANES}\n%explode(x, a::b)`]: '3: %explode needs a list, and "a::b" is not one',
    '\n%explode(<li>\n(x, a)': '2: this %explode is never closed',
    'a\n${b': '2: this variable is never closed',
    [`<p>\n${PANES}`]: '2: this @load stands below markup',
    '@lod: rel-"panes"': '1: there is no directive @lod',
    '@load: rel-"pane" src-"x"': '1: the rel of @load must be panes, specific, layout or dest',
    '@load: rel-"panes" src-x.yml': '1: "src-x.yml" has no place in @load',
    '@import: src-"x.frame"': '1: this @import needs a one-word name',
    '\n@load: rel-"panes" src-"../../x.yml"': '2: there is no file "../../x.yml" in the site',
    '@load: rel-"dest" href-"c:/x"': '1: "c:/x" is not a folder inside the output folder',
    '@load: rel-"layout" src-"_p.yml"': '1: the layout content/_p.yml does not show the page',
  }
  const name = (at: number) => `content/${String.fromCharCode(97 + at)}.frame`
  const files = Object.keys(cases).map((text, at) => [name(at), text])
  assert.deepEqual(
    await errorsOf(Object.fromEntries(files)),
    Object.values(cases).map((fault, at) => `${name(at)}:${fault}`),
  )
})

test('a cycle is an error, also where no page leads into it', async () => {
  assert.deepEqual(
    await errorsOf({
      'content/a.frame': '@import: src-"b.frame" as-"b"',
      'content/b.frame': '\n@import: src-"a.frame" as-"a"',
    }),
    [
      'content/a.frame:1: frames load each other in a cycle: content/b.frame → content/a.frame → content/b.frame',
      'content/b.frame:2: frames load each other in a cycle: content/a.frame → content/b.frame → content/a.frame',
    ],
  )
})

test('imports that multiply stop at the limit', async () => {
  const level = (at: number) => [
    `content/_${at}.frame`,
    `@import: src-"_${at + 1}.frame" as-"n"\n${'${n}'.repeat(10)}`,
  ]
  const files = Object.fromEntries([0, 1, 2, 3, 4, 5, 6].map(level))
  const errors = await errorsOf({
    ...files,
    'content/_7.frame': 'x'.repeat(2000),
    'content/a.frame': files['content/_0.frame'],
  })
  assert.deepEqual(errors, ['content/_3.frame: this frame grows past the limit of 16 MB'])
})
