import assert from 'node:assert/strict'
import { test } from 'node:test'
import { BARE, builtSite, errorsOf } from '../../support/site.ts'

const post = (day: number) =>
  `---\ndate: 2024-01-${String(day).padStart(2, '0')}\ntags: [t]\n---\nText.`
const posts = (count: number) =>
  Object.fromEntries(
    Array.from({ length: count }, (_, at) => [`content/posts/p${at + 1}.md`, post(at + 1)]),
  )
const SETTINGS = 'search: false\nfeed: false\npaginate: 3\nnav: []'

test('the second page has the oldest items, and the first is never short', async () => {
  const site = await builtSite({
    ...BARE,
    ...posts(10),
    'sitegraph.yaml': SETTINGS,
    'content/posts/index.md': '---\npaginateFrom: oldest\n---\n',
    'templates/list.hbs':
      '{{list.prev}}|{{#each list.items}}{{name}} {{/each}}|{{list.next}}|{{list.last}}',
  })
  assert.deepEqual(
    ['index', 'page/3', 'page/2'].map((name) => site.output(`posts/${name}.html`)),
    [
      '|p10 p9 p8 p7 |/posts/page/3.html|/posts/page/2.html',
      '/posts/|p6 p5 p4 |/posts/page/2.html|/posts/page/2.html',
      '/posts/page/3.html|p3 p2 p1 ||/posts/page/2.html',
    ],
  )
  assert.match(site.output('tags/t/page/2.html'), /p7 p6 p5/)
})

test('in the default theme, a new post renders at most three pages of each list', async () => {
  const site = await builtSite({
    ...posts(12),
    'sitegraph.yaml': `${SETTINGS}\npaginateFrom: oldest`,
    'content/index.md': '---\npages: posts/**\n---\n',
  })
  const rendered = []
  for (let day = 13; day <= 16; day++) {
    site.write(`content/posts/p${day}.md`, post(day))
    const { ran, written } = await site.rebuild()
    rendered.push([ran.list, written.filter((file) => file.startsWith('posts/page/'))])
  }
  // The home page, the folder and the tag, and the page that counts the tags.
  assert.deepEqual(rendered, [
    [4, []],
    [4, []],
    [10, ['posts/page/4.html', 'posts/page/5.html']],
    [4, []],
  ])
  assert.match(
    site.output('page/5.html'),
    /rel="prev" href="\/">Newer<.*rel="next" href="\/page\/4.html">Older</s,
  )
})

test('a list that does not grow at its front is cut as usual', async () => {
  const site = await builtSite({
    ...BARE,
    ...posts(7),
    'sitegraph.yaml': `${SETTINGS}\npaginateFrom: oldest`,
    'content/all.md': '---\npages: { glob: posts/**, sort: title }\n---\n',
  })
  assert.equal(site.output('all/page/3.html'), '[P7]')
  assert.deepEqual(await errorsOf({ 'content/index.md': '---\npaginateFrom: old\n---\n' }), [
    'content/index.md:2: paginateFrom must be newest or oldest, not "old"',
  ])
})
