import assert from 'node:assert/strict'
import { test } from 'node:test'
import { plainText } from '../../../rules/html/text.ts'
import { builtSite, said } from '../../support/site.ts'
import { SAMPLER } from './sampler.ts'

const part = (html: string, pattern: RegExp) => pattern.exec(html)?.[0] ?? ''
const post = (day: number) => `---\ndate: 2024-01-${10 + day}\n---\n# Post ${day}\n\nText.`

test('a page shows all that is known of it', async () => {
  const site = await builtSite(SAMPLER, { drafts: true })
  const html = site.output('posts/all.html')
  assert.equal(
    plainText(part(html, /<p class="sg-facts">.*?<\/p>/s)),
    '5 January 2024 Ada, Bo 1 min read Updated 1 February 2024 Notes The tour, Part 1',
  )
  assert.match(html, /<a href="\/">Field notes<\/a><a href="\/posts\/">Posts<\/a><\/nav>/)
  assert.match(html, /<a class="tag" href="\/tags\/c-plus-plus\/">C\+\+<\/a>/)
  assert.match(html, /© 2024 Ada and Bo/)
  assert.match(html, /rel="next" href="\/posts\/2024-01-09-second.html"/)
  assert.match(site.output('posts/2024-01-09-second.html'), /class="sg-draft">Draft/)
  assert.deepEqual(site.report.warnings, [])
})

test('a title that opens the text is shown once, and is no entry of the contents', async () => {
  const html = (await builtSite(SAMPLER)).output('guide/start.html')
  assert.deepEqual(html.match(/<h1.*?<\/h1>/g), ['<h1 id="start">Start</h1>'])
  assert.equal(plainText(part(html, /(?<=this page)<\/summary>.*?<\/details>/s)), 'One Two')
  assert.match(html, /<a href="\/guide\/start.html" aria-current="page">Start/)
})

test('a blog with no undated page has no menu, and a short page no contents', async () => {
  const site = await builtSite({ 'a.md': post(1) })
  assert.doesNotMatch(site.output('a.html'), /sg-menu|sg-has-menu|sg-contents/)
  assert.match(plainText(site.output('index.html')), /Post 1 11 January 2024 1 min read Text\./)
})

test('an edit of the last paragraph writes that page alone', async () => {
  const site = await builtSite({
    'sitegraph.yaml': 'search: false',
    'content/a.md': '# A\n\nIntro.\n\nOld ending.',
    'content/b.md': '# B',
  })
  site.write('content/a.md', '# A\n\nIntro.\n\nNew ending.')
  const { written, ran } = await site.rebuild()
  assert.deepEqual([written, ran], [['a.html'], { markdown: 1, page: 1 }])
  assert.doesNotMatch(site.output('a.html'), /type="search"/)
  assert.deepEqual(
    site.outputs().filter((file) => file.startsWith('search')),
    [],
  )
})

test('a new post renders itself, its list and its neighbour, also in a series', async () => {
  const inSeries = (day: number) => post(day).replace('---\n', '---\nseries: S\n')
  const site = await builtSite({
    'sitegraph.yaml': 'search: false',
    'content/about.md': '# About',
    ...Object.fromEntries([1, 2, 3].map((day) => [`content/posts/${day}.md`, inSeries(day)])),
  })
  site.write('content/posts/4.md', inSeries(4))
  const { written, ran } = await site.rebuild()
  assert.deepEqual(written, ['posts/3.html', 'posts/4.html', 'posts/index.html'])
  assert.deepEqual(ran, { markdown: 1, page: 2, list: 1 })
})

test('a page does not grow with the site', async () => {
  const sizeAmong = async (pages: number) => {
    const files = Array.from({ length: pages }, (_, at) => [`docs/p${100 + at}.md`, 'Text.'])
    return (await builtSite(Object.fromEntries(files))).output('docs/p101.html').length
  }
  assert.equal(await sizeAmong(90), await sizeAmong(45))
})

test("a site's layout can use the theme's base, and the theme's layouts a site's", async () => {
  const site = await builtSite({
    ...SAMPLER,
    'templates/mine.hbs': '{{#> base}}<p>Mine: {{page.title}}</p>{{> header}}{{/base}}',
    'templates/header.hbs': 'My header',
    'content/own.md': '---\ntitle: Own\ntemplate: mine\n---',
  })
  assert.match(
    site.output('own.html'),
    /sg-header.*<main id="sg-main">\s*<p>Mine: Own<\/p>My header/s,
  )
  assert.doesNotMatch(site.output('index.html'), /My header/)

  site.write('templates/base.hbs', '{{> @partial-block}}')
  await site.rebuild()
  assert.equal(
    plainText(site.output('guide/next.html')),
    'Field notesGuide Going on Later steps. Previous Start Next Own',
  )
  assert.match(
    plainText(site.output('guide/index.html')),
    /^Guide Where to begin. Start First steps./,
  )
})

test('logo, favicon, footer, stylesheets and scripts are found, under the base path', async () => {
  const site = await builtSite({
    'sitegraph.yaml': `url: https://example.org/x/
theme:
  logo: logo.svg
  tagline: <b>Bold</b> & brief
  footer: See [the page](a.md).
  stylesheets: mine.css
  scripts: [gone.js]`,
    'static/logo.svg': '<svg/>',
    'static/favicon.ico': '',
    'static/mine.css': 'p{}',
    'content/a.md': '# A',
  })
  const html = site.output('a.html')
  assert.match(html, /<img src="\/x\/logo.svg" alt="">/)
  assert.match(html, /rel="icon" href="\/x\/favicon.ico"/)
  assert.match(html, /"\/x\/theme.css">\n<link rel="stylesheet" href="\/x\/mine.css">/)
  assert.match(html, /&lt;b&gt;Bold&lt;\/b&gt; &amp; brief/)
  assert.match(html, /See <a href="\/x\/a.html">the page<\/a>/)
  assert.deepEqual(said(site.report.warnings), [
    'sitegraph.yaml:7: theme names "gone.js", which is no file or page',
  ])
})

test("a folder's own name and words render that folder's pages alone", async () => {
  const site = await builtSite({
    'content/a.md': '# A',
    'content/01_ar/b.md': '---\nlanguage: ar\n---',
  })
  site.write('sitegraph.yaml', 'theme: {folders: {01_ar: {title: عربي, words: {search: بحث}}}}')
  const { written, ran } = await site.rebuild()
  assert.deepEqual(written, ['ar/b.html', 'ar/index.html', 'theme.css', 'theme.js'])
  assert.deepEqual(ran, { page: 1, list: 1 })
  assert.match(
    site.output('ar/b.html'),
    /lang="ar" dir="rtl".*href="\/ar\/"><span>عربي.*placeholder="بحث"/s,
  )
})

test('a tag that has no page is no link', async () => {
  const site = await builtSite({ 'a.md': '---\nindexed: false\ntags: [lone]\n---' })
  assert.match(site.output('a.html'), /<a class="tag">lone<\/a>/)
})

test("the theme's files give way to the site's", async () => {
  const site = await builtSite({ 'content/a.md': '# A' })
  site.write('static/theme.css', 'p{}')
  assert.deepEqual((await site.rebuild()).errors, [])
  assert.equal(site.output('theme.css'), 'p{}')
})
