import assert from 'node:assert/strict'
import { test } from 'node:test'
import { minutesToRead } from '../../../rules/formats/body.ts'
import { plainText } from '../../../rules/html/text.ts'
import { builtSite, said, type TestSite } from '../../support/site.ts'

const between = (html: string, start: string, end: string) =>
  new RegExp(`${start}.*?${end}`, 's').exec(html)?.[0] ?? ''
const linksIn = (html: string) => [...html.matchAll(/ href="([^"]*)"/g)].map(([, url]) => url)
const menuOf = (site: TestSite, file: string) =>
  between(site.output(file), '<nav id="sg-menu"', '</nav>')
const itemsOf = (site: TestSite, file: string) =>
  between(site.output(file), '<div class="sg-items">', '</div>')
const post = (date: string, keys = '', text = 'Text.') =>
  `---\ndate: ${date}\n${keys}\n---\n${text}`
const empty = (...names: string[]) =>
  Object.fromEntries(names.map((name) => [`content/${name}.md`, '']))
const QUIET = { 'sitegraph.yaml': 'search: false' }

test('the header has links and a repository, and a page with a file can be edited', async () => {
  const site = await builtSite({
    'sitegraph.yaml': `url: https://example.org/x/
theme:
  links: [guide/, {"<Out>": "https://example.com/?a&b"}, gone.md]
  repository: https://example.com/r
  editUrl: https://example.com/r/edit/main
  folders: {lab: {editUrl: "https://example.com/?file={path}&at=main"}}`,
    ...empty('guide/C# & $& more', 'lab/a'),
  })
  const html = site.output('guide/C# & $& more.html')
  const header = between(html, '<header class="sg-header">', '</header>')
  assert.match(header, /href="\/x\/guide\/" class="sg-above">Guide<.*a&amp;b">&lt;Out&gt;</s)
  assert.match(header, /sg-repository" href="https:\/\/example.com\/r"/)
  const edit = (file: string) => linksIn(between(site.output(file), 'sg-edit', '</p>'))
  assert.deepEqual(edit('guide/C# & $& more.html'), [
    'https://example.com/r/edit/main/content/guide/C%23%20%26%20%24%26%20more.md',
  ])
  assert.match(edit('lab/a.html')[0], /\?file(=|&#x3D;)content\/lab\/a.md&amp;at/)
  assert.deepEqual(edit('guide/index.html'), [])
  assert.deepEqual(said(site.report.warnings), [
    'sitegraph.yaml:3: theme.links names "gone.md", which is no page or folder',
  ])
})

test('a colour called links is still a variable, and a lone page there is a slip', async () => {
  const site = await builtSite({ 'sitegraph.yaml': 'theme: {links: teal}', ...empty('a') })
  assert.match(site.output('theme.css'), /--links: teal/)
  assert.deepEqual(site.report.warnings, [])
  site.write('sitegraph.yaml', 'theme: {links: a.md}')
  assert.match((await site.rebuild()).warnings[0].message, /must be a list/)
})

test("each heading gets one link, in the theme's layouts alone", async () => {
  const text = '# T\n\n## A\n\n<a href="/">\n\n## In a link\n\n</a>\n\n<h3 id="5%">Raw</h3>'
  const site = await builtSite({
    'content/a.md': text,
    'content/b.md': `---\ntemplate: own\n---\n${text}`,
    'templates/own.hbs': '{{page.content}}{{theme.text}}',
  })
  const anchors = (file: string) => site.output(file).match(/(?<=sg-anchor" href=")[^"]*/g)
  assert.deepEqual([anchors('a.html'), anchors('b.html')], [['#a', '#5%25'], null])
  site.write('sitegraph.yaml', 'markdown: {extensions: [default, toc: {permalink: true}]}')
  await site.rebuild()
  assert.deepEqual(anchors('a.html'), ['#5%25'])
})

test("a new page renders its own folder and its neighbour, and no other folder's pages", async () => {
  const site = await builtSite({ ...QUIET, ...empty('a/1', 'a/2', 'b/1', 'b/2', 'c/1') })
  assert.deepEqual(linksIn(menuOf(site, 'a/1.html')), [
    '/a/',
    '/a/1.html',
    '/a/2.html',
    '/b/',
    '/b/',
    '/c/',
    '/c/',
  ])
  site.write('content/a/3.md', '')
  const { written } = await site.rebuild()
  assert.deepEqual(written, ['a/1.html', 'a/2.html', 'a/3.html', 'a/index.html', 'b/index.html'])
})

test('a folder of posts has nothing to open, nor has an index whose pages nav names', async () => {
  const site = await builtSite({
    'content/posts/a.md': post('2024-01-01'),
    ...empty('guide/index', 'guide/a'),
  })
  assert.equal(menuOf(site, 'index.html').match(/sg-folder/g).length, 1)
  site.write('sitegraph.yaml', 'nav: [{All: [guide/index.md, guide/a.md]}]')
  await site.rebuild()
  assert.deepEqual(linksIn(menuOf(site, 'guide/a.html')), ['/guide/', '/guide/a.html'])
})

test('with no nav, Next goes through the folders, a series first, and posts keep to themselves', async () => {
  const site = await builtSite({
    ...empty('a/index', 'a/1', 'a/in/1', 'b/x', 'b/y', 'b/z'),
    'content/b/index.md': '1. [Z](z.md)\n2. [X](x.md)',
    'content/a/p.md': post('2024-01-01'),
  })
  const walked = ['/a/']
  for (let url = '/a/'; url; url && walked.push(url)) {
    const html = site.output(url.slice(1).replace(/\/$/, '/index.html'))
    url = /rel="next" href="([^"]*)"/.exec(html)?.[1]
  }
  assert.equal(
    walked.join(' '),
    '/a/ /a/1.html /a/in/ /a/in/1.html /b/ /b/z.html /b/x.html /b/y.html',
  )
  assert.doesNotMatch(site.output('a/p.html'), /sg-nearby/)
})

test('undated pages are cards, unless their index links to them all', async () => {
  const site = await builtSite({
    'sitegraph.yaml': 'paginate: 2',
    'content/d/index.md': '[A](a.md) [B](b.md#top)',
    'content/d/a.md': 'First *words* with [a link](b.md).',
    ...empty('d/b', 'd/c'),
  })
  const cards = () => itemsOf(site, 'd/index.html').match(/sg-card/g)?.length ?? 0
  assert.equal(cards(), 2)
  assert.match(itemsOf(site, 'd/index.html'), /<p>First words with a link\.<\/p>/)
  site.write('content/d/index.md', '[A](a.md) [B](b.md#top) [C](/d/c.html)')
  await site.rebuild()
  assert.deepEqual([cards(), site.has('public/d/page/2.html')], [0, true])
  assert.doesNotMatch(site.output('d/index.html'), /sg-pager/)
  site.write('content/d/e.md', '')
  await site.rebuild()
  assert.equal(cards(), 2)
  site.write('content/d/index.md', '---\nlist: true\n---\n[A](a) [B](b) [C](c) [E](e)')
  await site.rebuild()
  assert.equal(cards(), 2)
})

test("a hero and its features keep text as text, and take VitePress's names", async () => {
  const site = await builtSite({
    'content/index.md': `---
hero:
  name: <Big>
  tagline: A & B
  image: {src: logo.svg, alt: Mark}
  actions: [{text: Go, link: a.md}, {text: Lost, link: gone.md}]
features: [{icon: 🚀, title: Fast, details: "<b>Very</b>", link: a.md}, {icon: <svg/>, title: Plain}]
---
# Own title`,
    'content/a.md': '---\nhero: Other theme\nfeatures: [one, two]\n---',
    'static/logo.svg': '<svg/>',
  })
  const main = between(site.output('index.html'), '<main', '</main>')
  assert.equal(plainText(main), '<Big> A & B Go Lost 🚀 Fast <b>Very</b> Plain Own title')
  assert.match(main, /<img src="\/logo.svg" alt="Mark"/)
  assert.doesNotMatch(site.output('a.html'), /sg-hero|sg-features/)
  assert.deepEqual(said(site.report.warnings), [
    'content/index.md:2: broken link: "gone.md" leads to no file',
  ])
})

test('a list shows author, reading time, cover and tags, and follows only a new minute', async () => {
  const words = (count: number) => `Start.\n\n${'word '.repeat(count)}`
  const keys = 'tags: [Web]\ncover: {image: c.svg, alt: Cover}'
  const site = await builtSite({
    'sitegraph.yaml': 'search: false\nauthor: Site & Co',
    'content/p/a.md': post('2024-01-02', keys, words(300)),
    'content/p/b.md': post('2024-01-01', 'author: Own\ncover: blue\nimage: c.svg'),
    'content/p/c.svg': '<svg/>',
  })
  const items = itemsOf(site, 'p/index.html')
  assert.equal(
    plainText(items),
    'A 2 January 2024 Site & Co 2 min read Start. Web B 1 January 2024 Own 1 min read Text.',
  )
  assert.equal(items.match(/<img src="\/p\/c.svg"/g).length, 2)
  site.write('content/p/a.md', post('2024-01-02', keys, words(310)))
  assert.deepEqual((await site.rebuild()).written, ['p/a.html'])
  site.write('content/p/a.md', post('2024-01-02', keys, words(500)))
  assert.deepEqual((await site.rebuild()).written, [
    'p/a.html',
    'p/index.html',
    'tags/web/index.html',
  ])
})

test('reading time counts words and Chinese characters, and no markup', () => {
  assert.equal(minutesToRead('<p class="a b c"> </p>'.repeat(500)), 0)
  assert.equal(minutesToRead('<b>a</b>b '.repeat(440)), 2)
  assert.equal(minutesToRead('字'.repeat(1400)), 3)
})

test('the pages of a list are numbered, with gaps of two pages or more', async () => {
  const posts = Array.from({ length: 9 }, (_, at) => [`content/${at}.md`, post(`201${at}-01-01`)])
  const site = await builtSite({ 'sitegraph.yaml': 'paginate: 1', ...Object.fromEntries(posts) })
  const pager = (file: string) =>
    plainText(
      between(site.output(file), '<nav class="sg-pager"', '</nav>')
        .replace(/<a[^>]*aria-current/, '*$&')
        .replace(/<a[^>]*after-gap/g, '… $&'),
    )
  assert.deepEqual(
    ['index', 'page/4', 'page/5', 'page/9'].map((name) => pager(`${name}.html`)),
    ['*1 2 … 9', '1 2 3 *4 5 … 9', '1 … 4 *5 6 … 9', '1 … 8 *9'],
  )
})

test('the archive is opt-in, has a list for each language, and gives way to a page', async () => {
  const site = await builtSite({
    'content/a.md': post('2023-12-31'),
    'content/x/b.md': post('2024-01-01'),
    'content/b.de.md': post('2022-05-01'),
    ...empty('about'),
  })
  assert.equal(site.has('public/archive'), false)
  site.write('sitegraph.yaml', 'archive: true\npaginate: 1\nlanguages: {de: {}}')
  await site.rebuild()
  const text = (file: string) => plainText(between(site.output(file), '<main', '</main>'))
  assert.equal(text('archive/index.html'), 'Archive 2024 1 Jan B 2023 31 Dec A')
  assert.equal(text('de/archive/index.html'), 'Archiv 2022 1 Mai B')
  assert.match(site.output('x/index.html'), /href="\/archive\/">Archive/)
  site.write('content/archive/index.md', 'Mine')
  assert.deepEqual((await site.rebuild()).errors, [])
  assert.match(text('archive/index.html'), /Mine/)
})

test('an index that is a template, or has a shortcode, can place the cards itself', async () => {
  const site = await builtSite({
    'content/t/index.hbs': '<a href="a.html">A</a>{{> items}}',
    'content/s/index.md': '[A](a.md)\n\n{{< cards >}}',
    'templates/shortcodes/cards.hbs': '{{> items}}',
    ...empty('t/a', 's/a'),
  })
  for (const file of ['t/index.html', 's/index.html'])
    assert.equal(site.output(file).match(/sg-card/g).length, 1)
})

test('a hero and its features stand on the first page of a list alone', async () => {
  const site = await builtSite({
    'content/index.md': '---\nhero: {text: Hi}\nfeatures: [{title: F}]\npaginate: 1\n---',
    ...empty('a', 'b'),
  })
  assert.deepEqual(
    ['index.html', 'page/2.html'].map((file) => site.output(file).match(/sg-hero|sg-features/g)),
    [['sg-hero', 'sg-features'], null],
  )
})
