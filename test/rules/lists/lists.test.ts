import assert from 'node:assert/strict'
import { test } from 'node:test'
import { BARE, builtSite, errorsOf, said } from '../../support/site.ts'

const pages = (all: Record<string, string>) =>
  Object.fromEntries(
    Object.entries(all).map(([name, head]) => [`content/${name}.md`, `---\n${head}\n---\n`]),
  )

test('dated pages come newest first, then the rest by order, prefix and name', async () => {
  const site = await builtSite({
    ...BARE,
    ...pages({
      x10: '',
      x9: '',
      '10-ten': '',
      '2-two': '',
      '3_sub/in': '',
      heavy: 'weight: 5',
      light: 'order: -1',
      old: 'date: 2020-01-01',
      new: 'date: 2024-01-01',
      off: 'indexed: false',
    }),
  })
  assert.equal(site.output('index.html'), '[New][Old][Light][Heavy][Two][Sub][Ten][X9][X10]')
  assert.ok(site.has('public/off.html'))
})

test('a list is cut into pages, by the setting or by its own paginate', async () => {
  const site = await builtSite({
    ...BARE,
    'sitegraph.yaml': 'paginate: 2',
    'templates/list.hbs':
      '{{list.number}}/{{list.total}} {{length list.items}} <{{list.prev}} >{{list.next}}',
    ...pages({ 'p/a': '', 'p/b': '', 'p/c': '', 'p/d': '', 'p/e': '' }),
  })
  assert.deepEqual(
    ['index', 'page/2', 'page/3'].map((name) => site.output(`p/${name}.html`)),
    ['1/3 2 < >/p/page/2.html', '2/3 2 </p/ >/p/page/3.html', '3/3 1 </p/page/2.html >'],
  )
  site.write('content/p/index.md', '---\npaginate: 0\n---')
  assert.deepEqual((await site.rebuild()).removed, ['p/page/2.html', 'p/page/3.html'])
})

test('$items places the list, and list: false drops it', async () => {
  const site = await builtSite({
    'content/index.md': 'Above\n\n$items\n\nBelow `$items`',
    'content/a.md': '# A\n\nSummary',
  })
  assert.match(site.output('index.html'), /<p>Above<\/p>.*<p>Summary<\/p>.*<p>Below <code>\$items/s)
  assert.equal(site.output('index.html').split('<p>Summary').length, 2)
  site.write('content/index.md', '---\nlist: false\n---\nAbove')
  await site.rebuild()
  assert.doesNotMatch(site.output('index.html'), /Summary/)
})

test('a list shows what is above the fold, else the first paragraph', async () => {
  const site = await builtSite({
    ...BARE,
    'templates/list.hbs': '{{#each list.items}}[{{plain summary}}]{{/each}}',
    'content/a.md': '# A\n\nOne.\n\nTwo.\n\n<!--more-->\n\nThree.',
    'content/b.md': '# B\n\nOne.\n\nTwo.',
    'content/c.md': '---\nsummary: Mine & <only>\n---\nOne.',
  })
  assert.equal(site.output('index.html'), '[One. Two.][One.][Mine &amp; &lt;only&gt;]')
})

test('pages: selects a list by glob, tag, sort and limit', async () => {
  const listed = async (query: string) => {
    const posts = {
      'blog/a': 'date: 2024-01-01\ntags: Web\ntitle: Zed',
      'blog/b': 'date: 2024-01-02\ntitle: Yak',
      'blog/x/c': 'date: 2024-01-03\ntags: web\ntitle: Xi',
    }
    return (
      await builtSite({ ...BARE, ...pages({ ...posts, 'blog/all': `pages: ${query}` }) })
    ).output('blog/all.html')
  }
  assert.equal(await listed('"*.md"'), '[Yak][Zed]')
  assert.equal(await listed('blog/**'), '[Xi][Yak][Zed]')
  assert.equal(await listed('{ glob: [/blog/**, "!x/*"], sort: date asc }'), '[Zed][Yak]')
  assert.equal(await listed('{ tag: WEB, sort: -title }'), '[Zed][Xi]')
  assert.equal(await listed('{ sort: date, limit: 1 }'), '[Xi]')
  assert.equal(await listed('{ glob: "*.md", sort: title, limit: 1 }'), '[Yak]')
  assert.deepEqual(await errorsOf(pages({ a: 'pages: { tga: x }' })), [
    'content/a.md:2: "tga" is not a way to select pages',
  ])
})

test('tags that differ in case are one, and C, C++ and C# are three', async () => {
  const site = await builtSite({
    ...BARE,
    'templates/terms.hbs': '{{#each list.items}}{{title}} {{url}} {{count}};{{/each}}',
    ...pages({
      a: 'tags: Web, C, C++\ndate: 2020-01-01',
      b: 'tags: [web, WEB, "C#", 日本]\ncategory: News\ndate: 2021-01-01',
    }),
  })
  assert.equal(
    site.output('tags/index.html'),
    'C /tags/c/ 1;C++ /tags/c-plus-plus/ 1;C# /tags/c-sharp/ 1;Web /tags/web/ 2;日本 /tags/%E6%97%A5%E6%9C%AC/ 1;',
  )
  assert.deepEqual(
    [site.output('tags/web/index.html'), site.output('categories/news/index.html')],
    ['[B][A]', '[B]'],
  )
})

const AROUND = {
  'templates/page.hbs':
    '{{page.prev.title}}<>{{page.next.title}} {{#with page.inSeries}}{{title}} {{number}}/{{total}}{{/with}}',
}

test('neighbours run from older to newer, and in order among the undated', async () => {
  const site = await builtSite({
    ...BARE,
    ...AROUND,
    ...pages({ a: '', b: '', old: 'date: 2020-01-01', new: 'date: 2021-01-01' }),
  })
  assert.deepEqual(
    ['a', 'b', 'old', 'new'].map((name) => site.output(`${name}.html`)),
    ['<>B ', 'A<> ', '<>New ', 'Old<> '],
  )
})

test('a series by name crosses folders', async () => {
  const site = await builtSite({
    ...BARE,
    ...AROUND,
    ...pages({
      'x/a': 'series: saga\ndate: 2024-02-01',
      'y/b': 'series: Saga\ndate: 2024-01-01\nseriesTitle: The Saga',
      'y/c': '',
    }),
  })
  assert.deepEqual(
    [site.output('y/b.html'), site.output('x/a.html')],
    ['<>A The Saga 1/2', 'B<> The Saga 2/2'],
  )
})

test('an index page lays out a series, in its text or its front matter', async () => {
  for (const index of [
    '# Book\n\n1. [C](c.md)\n   1. [A](part/a.md)\n2. [B](b.md) at last',
    '---\ntitle: Book\nseries:\n- c.md: [part/a.md]\n- b\n---',
  ]) {
    const site = await builtSite({
      ...BARE,
      ...AROUND,
      'content/book/index.md': index,
      ...pages({ 'book/part/a': '', 'book/b': '', 'book/c': '' }),
    })
    assert.equal(site.output('book/part/a.html'), 'C<>B Book 2/3')
  }
})

const MENU = {
  'templates/page.hbs': '{{> level items=nav}} {{#each page.breadcrumbs}}/{{title}}{{/each}}',
  'templates/level.hbs':
    '{{#each items}}[{{title}}{{#if current}}!{{else if active}}*{{/if}}{{> level items=children}}]{{/each}}',
}

test('the menu follows the folders, marks the page, and leaves out posts', async () => {
  const site = await builtSite({
    ...BARE,
    ...MENU,
    ...pages({
      index: 'title: Top',
      about: 'navTitle: Us',
      '1_guide/a': '',
      '1_guide/b': '',
      'posts/p': 'date: 2024-01-01',
    }),
  })
  assert.equal(site.output('guide/b.html'), '[Guide*[A][B!]][Us][Posts] /Top/Guide')
})

test('nav spells out a menu of pages, folders and outside links', async () => {
  const nav =
    'nav:\n- about.md\n- Docs: guide\n- More:\n  - { title: Out, url: "https://example.com/" }\n  - guide/a.md\n- gone.md'
  const site = await builtSite({
    ...BARE,
    ...MENU,
    'sitegraph.yaml': nav,
    ...pages({ about: '', 'guide/a': '' }),
  })
  assert.match(
    site.output('guide/a.html'),
    /^\[About\]\[Docs\*\[A!\]\]\[More\*\[Out\]\[A!\]\]\[gone.md\]/,
  )
  assert.deepEqual(said(site.report.warnings), [
    'sitegraph.yaml:7: nav names "gone.md", which is no page or folder',
  ])
})

test('a menu is bounded, so a page added past its end renders no other', async () => {
  const many = Object.fromEntries(Array.from({ length: 45 }, (_, at) => [`p${at}`, '']))
  const site = await builtSite({
    ...BARE,
    ...MENU,
    'templates/404.hbs': '',
    'sitegraph.yaml': 'search: false\npaginate: 0',
    ...pages(many),
  })
  assert.match(site.output('p0.html'), /\[P39\]\[More…\] /)
  site.write('content/z.md', '')
  assert.deepEqual((await site.rebuild()).written, ['index.html', 'z.html'])
})
