import assert from 'node:assert/strict'
import fs from 'node:fs'
import { test } from 'node:test'
import { inBrowser, newPage, serveFolder } from '../../support/browser.ts'
import { BARE, builtSite, errorsOf, said, TestSite } from '../../support/site.ts'

const pagesOf = (site) => site.outputs().filter((file) => !/^(theme|404)\./.test(file))

test('names that would collide keep their numbers', async () => {
  const site = await builtSite({ ...BARE, 'content/5-things.md': '', 'content/1-intro.md': '' })
  assert.deepEqual(pagesOf(site), ['index.html', 'intro.html', 'things.html'])
  site.write('content/10-things.md', '')
  site.write('content/2-tips/index.md', '')
  site.write('content/3-tips/index.md', '')
  assert.deepEqual((await site.rebuild()).errors, [])
  assert.deepEqual(pagesOf(site), [
    '10-things.html',
    '2-tips/index.html',
    '3-tips/index.html',
    '5-things.html',
    'index.html',
    'intro.html',
  ])
})

test('a lone number keeps its URL, with a warning, and a wikilink finds it', async () => {
  const site = await builtSite({
    ...BARE,
    'sitegraph.yaml': 'markdown: {extensions: [default, wikilinks]}',
    'content/guide/2-factor-auth.md': '',
    'content/guide/a.md': '[[2-factor-auth]]',
  })
  assert.match(site.output('guide/a.html'), /href="\/guide\/factor-auth.html"/)
  const [warning, ...others] = site.report.warnings
  assert.deepEqual([warning.file, others], ['content/guide/2-factor-auth.md', []])
  assert.match(warning.hint, /slug: 2-factor-auth.*orderPrefix/)
  site.write('content/guide/2-factor-auth.md', '---\nslug: 2-factor-auth\n---\n')
  assert.deepEqual((await site.rebuild()).warnings, [])
})

test('a permalink with an extension and no layout is that file', async () => {
  const site = await builtSite({
    ...BARE,
    'content/a.hbs':
      '---\npermalink: /podcast.xml\nlayout: none\n---\n<rss>{{site.language}}</rss>',
    'content/b.md': '---\npermalink: /v1.2\nlayout: none\n---\n',
    'content/c.md': '---\npermalink: /node.js\n---\n',
  })
  assert.deepEqual(pagesOf(site), [
    'index.html',
    'node.js/index.html',
    'podcast.xml',
    'v1.2/index.html',
  ])
  assert.equal(site.output('podcast.xml'), '<rss>en</rss>')
  assert.equal(site.output('index.html'), '[B][C]')
})

test('one alias on two pages names both, and both pages are built', async () => {
  const site = new TestSite({
    ...BARE,
    'content/a.md': '---\naliases: [/old/]\n---\n',
    'content/b.md': '---\ntitle: B\naliases:\n  - x.html\n  - old\n---\n',
  })
  assert.deepEqual(said((await site.build()).errors), [
    'content/b.md:5: the alias "old" has the same address as the alias "/old/" at content/a.md:2',
  ])
  assert.deepEqual(pagesOf(site), ['a.html', 'b.html', 'index.html', 'old/index.html', 'x.html'])
})

test('redirect_to makes a page a redirect, which is in no list', async () => {
  const site = await builtSite({
    ...BARE,
    'content/a.md': '---\nredirect_to: /b/\n---\nOld text',
    'content/b/index.md': '',
    'content/c.md': '---\nredirect_to: "https://example.com/?a=1&b=<2>"\n---\n',
  })
  assert.match(site.output('a.html'), /http-equiv="refresh" content="0; url=\/b\/"/)
  assert.match(site.output('c.html'), /url=https:\/\/example.com\/\?a=1&amp;b=&lt;2&gt;"/)
  assert.equal(site.output('index.html'), '[B]')
  assert.deepEqual(await errorsOf({ 'content/a.md': '---\nredirect_to: a.md\n---\n' }), [
    'content/a.md:2: this page redirects to itself',
  ])
})

test('an alias hands on the query and the fragment', inBrowser, async () => {
  const site = await builtSite({ 'content/a.md': '---\naliases: [old.html]\n---\n## Part' })
  const url = await serveFolder(site.path('public'))
  const page = await newPage()
  await page.goto(`${url}old.html?q=1#part`)
  await page.waitForURL(/a\.html/)
  assert.equal(page.url(), `${url}a.html?q=1#part`)
})

test('case folds by the language, and the old URL of a tag redirects', async () => {
  const site = await builtSite({
    ...BARE,
    'sitegraph.yaml': 'language: tr\nsearch: false',
    'content/a.md': '---\ntags: [İzmir]\n---\n',
    'content/b.md': '---\ntags: [izmir]\n---\n',
  })
  assert.equal(site.output('tags/izmir/index.html'), '[A][B]')
  assert.match(site.output('tags/i\u0307zmir/index.html'), /url=\/tags\/izmir\/"/)
})

test("Pelican's link prefixes resolve", async () => {
  const links = ['{filename}b.md#x', '|filename|/b.md', '{static}/f.txt', '{tag}Web', '{index}']
  const site = await builtSite({
    ...BARE,
    'content/a.md': links.map((link) => `[x](${link})`).join(' '),
    'content/b.md': '---\ntags: [web]\n---\n',
    'content/f.txt': '',
  })
  assert.deepEqual(site.report.warnings, [])
  assert.deepEqual(site.output('a.html').match(/(?<=href=")[^"]*/g), [
    '/b.html#x',
    '/b.html',
    '/f.txt',
    '/tags/web/',
    '/',
  ])
})

test('the head has full URLs, and a locale only with its territory', async () => {
  const site = await builtSite({
    'sitegraph.yaml': 'url: https://example.org/blog/\nlanguage: en',
    'content/a.md': '---\ncanonical: /a/\nog: {image: /a.png}\n---\n',
    'content/b.md': '---\nlanguage: pt-br\n---\n',
    'static/a.png': '',
  })
  assert.match(site.output('a.html'), /rel="canonical" href="https:\/\/example.org\/blog\/a\/"/)
  assert.match(site.output('a.html'), /"og:image" content="https:\/\/example.org\/blog\/a.png"/)
  assert.doesNotMatch(site.output('a.html'), /og:locale/)
  assert.match(site.output('b.html'), /"og:locale" content="pt_BR"/)
})

const onLinux = { skip: process.platform !== 'linux' && 'other systems refuse such a name' }

test('a file name that is not UTF-8 is named as the cause', onLinux, async () => {
  const site = new TestSite({ ...BARE, 'content/a.md': '' })
  fs.writeFileSync(Buffer.from(site.path('content/caf\xe9.md'), 'latin1'), 'Text')
  assert.deepEqual(said((await site.build()).errors), [
    'content/caf\ufffd.md: its name is not valid UTF-8, so it cannot be opened',
  ])
  assert.ok(site.has('public/a.html'))
})

test("a build inside a site's sources says where the site is, and writes nothing", () => {
  const site = new TestSite({ 'sitegraph.yaml': '', 'content/posts/a.md': '' })
  const before = site.snapshot('')
  const runIn = (folder, ...args) =>
    Object.assign(Object.create(site), { root: site.path(folder) }).run(['build', ...args])
  assert.match(runIn('content/posts').stderr, /which is 2 folders up\n.*in \.\.\/\.\./)
  site.remove('sitegraph.yaml')
  const { status, stderr } = runIn('content')
  assert.equal(status, 2)
  assert.match(stderr, /inside the content\/ folder of a site, which is one folder up/)
  assert.deepEqual({ ...site.snapshot(''), 'sitegraph.yaml': '' }, before)
  assert.equal(runIn('content', '--out', '../www').status, 0)
})
