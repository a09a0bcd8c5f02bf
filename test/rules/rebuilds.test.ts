import assert from 'node:assert/strict'
import fs from 'node:fs'
import { test } from 'node:test'
import { Folder } from '../support/folder.ts'
import { builtSite, said } from '../support/site.ts'

const post = (title: string, day: number, more = '') =>
  `---\ntitle: ${title}\ndate: 2024-01-0${day}\n${more}---\nIntro.\n\nThe end.`

const BLOG = {
  'sitegraph.yaml': 'url: https://example.org/\nsearch: false\nsitemap: false\npaginate: 3\n',
  'content/posts/a.md': post('Ant', 1),
  'content/posts/b.md': post('Bee', 2),
  'content/posts/c.md': post('Cat', 3),
  'content/posts/d.md': post('Dog', 4),
  'content/posts/e.md': post('Eel', 5),
}

const blog = (files = {}) => builtSite({ ...BLOG, ...files })
const outcome = ({ ran, written, removed }) => ({ ran, written, removed })
const NOTHING = { ran: {}, written: [], removed: [] }

test('nothing, or a touch of every file, runs nothing', async () => {
  const site = await blog()
  assert.deepEqual(outcome(await site.build()), NOTHING)
  for (const file of [...Object.keys(BLOG), 'public/index.html'])
    fs.utimesSync(site.path(file), 1, 1)
  assert.deepEqual(outcome(await site.rebuild()), NOTHING)
})

test('a last paragraph is one parse, one render and the feed', async () => {
  const site = await blog()
  site.edit('content/posts/c.md', 'The end.', 'The end, then.')
  assert.deepEqual(outcome(await site.rebuild()), {
    ran: { feed: 1, markdown: 1, page: 1 },
    written: ['posts/c.html', 'rss.xml'],
    removed: [],
  })
})

test('a title parses nothing, and reaches its list, neighbours and feed', async () => {
  const site = await blog()
  site.edit('content/posts/d.md', 'Dog', 'Doge')
  assert.deepEqual(outcome(await site.rebuild()), {
    ran: { feed: 1, list: 1, page: 3 },
    written: ['posts/c.html', 'posts/d.html', 'posts/e.html', 'posts/index.html', 'rss.xml'],
    removed: [],
  })
})

test('a longer front matter parses nothing, and moves the warnings down', async () => {
  const site = await blog({ 'content/x.md': '---\ntitle: X\n---\n[a](gone.md) and[^none]' })
  site.edit('content/x.md', 'title: X', 'title: X\nunused: 1')
  const { ran, warnings } = await site.rebuild()
  assert.equal(ran.markdown, undefined)
  assert.deepEqual(
    warnings.map(({ line }) => line),
    [5, 5],
  )
})

test('a new post renders itself, its neighbour and the lists', async () => {
  const site = await blog()
  site.write('content/posts/f.md', post('Fox', 6))
  assert.deepEqual(outcome(await site.rebuild()), {
    ran: { feed: 1, list: 2, markdown: 1, page: 2 },
    written: ['posts/e.html', 'posts/f.html', 'posts/index.html', 'posts/page/2.html', 'rss.xml'],
    removed: [],
  })
})

test('a renamed post leaves nothing at its old address', async () => {
  const site = await blog()
  site.rename('content/posts/a.md', 'content/posts/z.md')
  assert.deepEqual(outcome(await site.rebuild()), {
    ran: { feed: 1, list: 1, markdown: 1, page: 2 },
    written: ['posts/b.html', 'posts/page/2.html', 'posts/z.html', 'rss.xml'],
    removed: ['posts/a.html'],
  })
})

test('the last post of a tag and of a folder takes their outputs with it', async () => {
  const site = await blog({ 'content/posts/old/x.md': post('Old', 1, 'tags: rare\n') })
  site.remove('content/posts/old/x.md')
  const { removed } = await site.rebuild()
  const ofTags = ['tags/index.html', 'tags/rare/index.html', 'tags/rare/rss.xml']
  assert.deepEqual(removed, ['posts/old/index.html', 'posts/old/x.html', ...ofTags])
  assert.ok(!site.has('public/tags') && !site.has('public/posts/old'))
})

test('the base template renders every page and parses none', async () => {
  const site = await blog({ 'templates/base.hbs': 'One {{> @partial-block}}' })
  site.edit('templates/base.hbs', 'One', 'Two')
  assert.deepEqual((await site.rebuild()).ran, { list: 3, page: 6 })
})

test('a partial that one page picks by name renders that page', async () => {
  const site = await blog({
    'templates/page.hbs': '{{#if page.kind}}{{> (lookup page "kind")}}{{/if}}',
    'templates/recipe.hbs': 'Stir',
    'content/posts/c.md': post('Cat', 3, 'kind: recipe\n'),
  })
  site.write('templates/recipe.hbs', 'Shake')
  assert.deepEqual(outcome(await site.rebuild()), {
    ran: { page: 1 },
    written: ['posts/c.html'],
    removed: [],
  })
})

test("a new template replaces the theme's for the pages that used that", async () => {
  const site = await blog()
  site.write('templates/list.hbs', 'Mine')
  const { ran, written } = await site.rebuild()
  assert.deepEqual(ran, { list: 3 })
  assert.deepEqual(written, ['index.html', 'posts/index.html', 'posts/page/2.html'])
})

test('one key of the data or of the settings runs its readers alone', async () => {
  const site = await blog({
    'sitegraph.yaml': `${BLOG['sitegraph.yaml']}params: { a: 1, b: 1 }`,
    'data/team.yaml': 'lead: Ada\ncook: Bo',
    'content/lead.hbs': '{{data.team.lead}} {{site.params.a}}',
    'content/cook.hbs': '{{> chef who=data.team.cook}} {{site.params.b}}',
    'templates/chef.hbs': '{{who}}',
  })
  site.edit('data/team.yaml', 'Bo', 'Cy')
  assert.deepEqual(outcome(await site.rebuild()), {
    ran: { page: 1 },
    written: ['cook.html'],
    removed: [],
  })
  site.edit('sitegraph.yaml', 'a: 1', 'a: 2, c: 3')
  assert.deepEqual(outcome(await site.rebuild()), {
    ran: { page: 1 },
    written: ['lead.html'],
    removed: [],
  })
})

test("a link follows its target's creation and move, with no parse of the linking page", async () => {
  const site = await blog({ 'content/posts/a.md': `${post('Ant', 1)} [x](x.md)` })
  assert.equal(site.report.warnings.length, 1)
  site.write('content/x.md', '---\nindexed: false\n---\n')
  const created = await site.rebuild()
  assert.deepEqual([created.ran, created.warnings], [{ feed: 1, markdown: 1, page: 2 }, []])
  site.edit('content/x.md', 'indexed', 'slug: y\nindexed')
  assert.deepEqual(outcome(await site.rebuild()), {
    ran: { feed: 1, page: 2 },
    written: ['posts/a.html', 'rss.xml', 'y.html'],
    removed: ['x.html'],
  })
  assert.match(site.output('posts/a.html'), /href="\/y.html"/)
})

test('a future post comes out on its day, with no file changed', async () => {
  const at = (time: string) => ({ env: { SOURCE_DATE_EPOCH: String(Date.parse(time) / 1000) } })
  const site = await builtSite(BLOG, at('2024-01-04T12:00Z'))
  assert.ok(!site.has('public/posts/e.html'))
  assert.deepEqual(outcome(await site.rebuild(at('2024-01-04T23:59:59Z'))), NOTHING)
  const { ran, written } = await site.rebuild(at('2024-01-05T00:00Z'))
  assert.deepEqual(ran, { feed: 1, list: 2, markdown: 1, page: 2 })
  assert.deepEqual(written, [
    'posts/d.html',
    'posts/e.html',
    'posts/index.html',
    'posts/page/2.html',
    'rss.xml',
  ])
})

test('an edit of the same size with the mtime put back is picked up', async () => {
  const site = await blog()
  fs.utimesSync(site.path('content/posts/a.md'), 1000.5, 1000.5)
  await site.build()
  site.edit('content/posts/a.md', 'The end', 'The bud')
  fs.utimesSync(site.path('content/posts/a.md'), 1000.5, 1000.5)
  assert.deepEqual((await site.rebuild()).written, ['posts/a.html', 'rss.xml'])
})

test('a save while the build reads that file is picked up', async (t) => {
  const site = await blog()
  const file = site.path('content/posts/a.md')
  site.edit('content/posts/a.md', 'The end', 'The mid')
  const read = fs.readFileSync
  const mock = t.mock.method(fs, 'readFileSync', (...args) => {
    const bytes = read(...args)
    if (args[0] === file) fs.writeFileSync(file, String(bytes).replace('The mid', 'The fin'))
    return bytes
  })
  await site.build()
  mock.mock.restore()
  await site.rebuild()
  assert.match(site.output('posts/a.html'), /The fin/)
})

test('outputs that were deleted or edited by hand are restored, with no rule run', async () => {
  const site = await blog()
  site.remove('public/posts/page')
  site.edit('public/posts/a.html', 'Intro', 'Outro')
  const written = ['posts/a.html', 'posts/page/2.html']
  assert.deepEqual(outcome(await site.rebuild()), { ...NOTHING, written })
})

test('a copy of the site and its cache, with new mtimes and no output, runs nothing', async () => {
  const site = await blog({
    'templates/helpers/hi.ts': "export default () => 'hi'",
    'content/x.hbs': '{{hi}}',
  })
  const before = site.snapshot('public')
  site.remove('public')
  const elsewhere = new Folder()
  fs.cpSync(site.root, elsewhere.path('deep/er'), { recursive: true })
  site.root = elsewhere.path('deep/er')
  assert.deepEqual((await site.build()).ran, {})
  assert.deepEqual(site.snapshot('public'), before)
})

test('the cache holds no path of the machine', async () => {
  const site = await blog({
    'rules/x.ts':
      "import 'pkg'\nexport default { name: 'x', build: (ctx) => ctx.emit('x', ctx.glob('**').join()) }",
    'node_modules/pkg/index.js': '',
  })
  assert.ok(!fs.readFileSync(site.path('.sitegraph/cache.db')).includes(site.root))
})

test('a broken page keeps its last good outputs, and the rest is built', async () => {
  const site = await blog({ 'content/posts/a.md': post('Ant', 1, 'aliases: old.html\n') })
  const good = site.output('posts/a.html')
  site.edit('content/posts/a.md', '2024-01-01', '03/04/2024')
  site.edit('content/posts/e.md', 'The end', 'More')
  const { errors, removed } = await site.rebuild()
  assert.deepEqual(said(errors), ['content/posts/a.md:3: "03/04/2024" could be 3 April or 4 March'])
  assert.deepEqual([site.output('posts/a.html'), removed], [good, []])
  assert.match(site.output('posts/e.html'), /More/)
  assert.deepEqual((await site.build()).errors, errors)
})

test('a broken index page keeps its output, and holds up no page below it', async () => {
  const site = await blog({ 'content/posts/index.md': '# All posts' })
  const good = site.output('posts/index.html')
  site.write('content/posts/index.md', '---\ntitle: [\n---\n')
  site.edit('content/posts/e.md', 'The end', 'More')
  assert.equal((await site.rebuild()).errors.length, 1)
  assert.equal(site.output('posts/index.html'), good)
  assert.match(site.output('posts/e.html'), /More/)
})

test('mending the settings parses nothing again', async () => {
  const site = await blog()
  site.edit('sitegraph.yaml', 'paginate: 3', 'paginate: three')
  assert.deepEqual(outcome(await site.build()), NOTHING)
  site.edit('sitegraph.yaml', 'three', '3')
  assert.deepEqual(outcome(await site.rebuild()), NOTHING)
})

test('after many edits the cache is about the size of a fresh one', async () => {
  const site = await blog()
  const size = () => fs.statSync(site.path('.sitegraph/cache.db')).size
  for (let edit = 0; edit < Number(process.env.EDITS ?? 60); edit++) {
    site.remove(`content/posts/n${edit - 1}.md`)
    site.write(`content/posts/n${edit}.md`, `${post(`N${edit}`, 6, `tags: t${edit}\n`)} ${edit}`)
    await site.build()
  }
  const worn = size()
  site.remove('.sitegraph')
  await site.build()
  assert.ok(worn <= 1.5 * size(), `${worn} bytes against ${size()}`)
})
