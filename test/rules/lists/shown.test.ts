import assert from 'node:assert/strict'
import { test } from 'node:test'
import { builtSite } from '../../support/site.ts'

const pages = (names: string, folder = 'book', ending = 'md') =>
  Object.fromEntries([...names].map((name) => [`content/${folder}/${name}.${ending}`, `# ${name}`]))
const titleOf = (site, file: string) => /<title>(.*)<\/title>/.exec(site.output(file))?.[1]

test('each later page of a list has its number in its title', async () => {
  const site = await builtSite({
    'sitegraph.yaml': 'title: Site\npaginate: 1',
    ...pages('abc'),
    'content/z.md': '',
  })
  assert.deepEqual(
    ['book/index', 'book/page/2', 'book/page/3', 'index', 'page/2'].map((name) =>
      titleOf(site, `${name}.html`),
    ),
    ['Book · Site', 'Book · Page 2 · Site', 'Book · Page 3 · Site', 'Site', 'Site · Page 2'],
  )
})

test("the number is in the page's language, or in the site's own words", async () => {
  const site = await builtSite({ ...pages('ab'), ...pages('ab', 'book', 'ja.md') })
  const titleWith = async (settings: string, file = 'book/page/2.html') => {
    site.write('sitegraph.yaml', `paginate: 1\n${settings}`)
    assert.deepEqual((await site.rebuild()).warnings, [])
    return titleOf(site, file)
  }
  assert.equal(await titleWith('language: de-AT'), 'Book · Seite 2')
  assert.equal(await titleWith('language: fi'), 'Book · 2')
  assert.equal(await titleWith('languages: { ja: {} }', 'ja/book/page/2.html'), 'Book · 2ページ目')
  assert.equal(await titleWith('theme: { words: { pageNumber: "Leaf {n}" } }'), 'Book · Leaf 2')
  assert.equal(
    await titleWith('theme: { folders: { book: { words: { pageNumber: "p. {n}" } } } }'),
    'Book · p. 2',
  )
  site.write('content/book/index.md', '---\nlanguage: ru\n---')
  assert.equal(await titleWith(''), 'Book · Страница 2')
})

/** What the index page lists, with each numbered list in brackets. */
const listed = (site, file = 'book/index.html') =>
  /<main.*?(?=<nav class="sg-(pager|nearby)|<\/main)/s
    .exec(site.output(file))[0]
    .match(/<\/?ol\b|(?<=\.html">)\w(?=<)|(?<=<span>)Part.*?(?=<)/g)
    .join(' ')
    .replaceAll('<ol', '(')
    .replaceAll('</ol', ')')
    .replace(/^\( \) /, '')
const index = (series: string, text = '') => ({
  'content/book/index.md': `---\nseries: ${series}\n---\n${text}`,
})

for (const [series, expected] of [
  ['[a.md, [b.md], c.md]', '( a ( b ) c ) d'],
  ['[d.md, [c.md, [b.md]], a.md, c.md]', '( d ( c ( b ) ) a )'],
  ['[{ c.md: [b.md, a.md] }]', '( c ( b a ) ) d'],
  ['{ Part <1>: [b.md], Part 2: [a.md], Part 3: [] }', '( Part &lt;1&gt; ( b ) Part 2 ( a ) ) c d'],
  ['[[a.md, b.md], [c.md]]', '( ( a b ) ( c ) ) d'],
  [
    '[a.md, draft.md, [b.md], { draft.md: [d.md] }, [draft.md], { Part: c.md }]',
    '( a b d Part ( c ) )',
  ],
  ['[a.md, b.md]', 'a b c d'],
]) {
  test(`an index page shows series: ${series} as it is nested`, async () => {
    const draft = { 'content/book/draft.md': '---\ndraft: true\n---' }
    assert.equal(
      listed(await builtSite({ ...pages('abcd'), ...draft, ...index(series) })),
      expected,
    )
  })
}

test('a nested series is whole on the first page, and follows edits', async () => {
  const site = await builtSite({
    'sitegraph.yaml': 'paginate: 1',
    ...pages('abcde'),
    ...index('[e.md, [d.md], c.md]', 'Before\n\n$items\n\nAfter'),
  })
  assert.deepEqual([listed(site), listed(site, 'book/page/2.html')], ['( e ( d ) c ) a', 'b'])
  assert.match(site.output('book/index.html'), /Before.*sg-outline.*After/s)
  site.write('content/book/d.md', '# x')
  site.edit('content/book/index.md', '[d.md], c.md', '[d.md, c.md]')
  await site.rebuild()
  assert.equal(listed(site), '( e ( x c ) ) a')
})

test("a site's own layout keeps its items and its pages, and can show the nesting", async () => {
  const site = await builtSite({
    'sitegraph.yaml': 'paginate: 2',
    'templates/list.hbs':
      '{{#each list.items}}{{title}}{{/each}}|{{#each list.outline}}{{page.title}}({{#each children}}{{title}}{{/each}}){{/each}}',
    ...pages('abc'),
    ...index('[a.md, [b.md], c.md]'),
  })
  assert.equal(site.output('book/index.html'), 'ab|a(b)c()')
  site.write('templates/list.hbs', '{{> theme/list}}')
  await site.rebuild()
  assert.deepEqual([listed(site), listed(site, 'book/page/2.html')], ['a b', 'c'])
  site.write('sitegraph.yaml', 'paginate: 3')
  await site.rebuild()
  assert.equal(listed(site), '( a ( b ) c )')
})
