import assert from 'node:assert/strict'
import { test } from 'node:test'
import { builtSite } from '../../support/site.ts'

const SITE = {
  'sitegraph.yaml':
    'url: https://example.org/\nsearch: false\nfallback: true\nlanguages: { de: {}, fr: { fallback: false } }',
  'content/index.md': '# Home',
  'content/index.de.md': '# Start\n\n[Hilfe](guide/help.md)',
  'content/guide/help.md':
    '---\ndate: 2024-01-05\ntags: [x]\naliases: [old.html]\n---\n# Help\n\n[Home](../index.md)\n\nEnd.',
  'content/draft.md': '---\ndraft: true\n---\n',
}

test('an untranslated page is published in the other language, with a notice and a canonical link', async () => {
  const site = await builtSite(SITE)
  const html = site.output('de/guide/help.html')
  assert.deepEqual(site.report.warnings, [])
  assert.match(html, /<html lang="en"/)
  assert.match(html, /<link rel="canonical" href="https:\/\/example.org\/guide\/help.html">/)
  assert.match(
    html,
    /lang="de" dir="ltr"><p>Diese Seite ist noch nicht übersetzt.<\/p>.*<a href="\/de\/">Home/s,
  )
  assert.match(site.output('de/index.html'), /<a href="\/de\/guide\/help.html">Hilfe/)
  assert.match(site.output('de/tags/x/index.html'), /href="\/de\/guide\/help.html"/)
  assert.doesNotMatch(site.output('de/tags/x/index.html'), /nicht übersetzt/)
  assert.doesNotMatch(
    site.output('sitemap.xml') + site.output('guide/help.html').split('</head>')[0],
    /de\/guide\/help/,
  )
  assert.deepEqual(
    site.outputs().filter((file) => /draft|old|rss|^fr\/guide/.test(file)),
    ['old.html', 'rss.xml', 'tags/x/rss.xml'],
  )
  assert.match(site.run(['check']).stdout, /de.*content\/guide\/help.md/s)
})

test('an edit parses the text once, and a translation takes its place', async () => {
  const site = await builtSite(SITE)
  site.write('content/guide/help.md', SITE['content/guide/help.md'].replace('End.', 'Fin.'))
  const { ran, written } = await site.rebuild()
  assert.deepEqual(ran, { feed: 2, markdown: 1, page: 2 })
  assert.deepEqual(written, ['de/guide/help.html', 'guide/help.html', 'rss.xml', 'tags/x/rss.xml'])
  site.write('content/guide/help.de.md', '---\nslug: hilfe\n---\n# Hilfe')
  assert.ok((await site.rebuild()).removed.includes('de/guide/help.html'))
})

test('a design of the site’s own shows the notice too, and a broken page keeps both outputs', async () => {
  const site = await builtSite({
    ...SITE,
    'templates/page.hbs': '{{page.isUntranslated}} {{page.content}}',
  })
  assert.match(
    site.output('de/guide/help.html'),
    /^true <h1 id="help">Help<\/h1>\n<div class="admonition note" lang="de"/,
  )
  const before = site.snapshot('public')
  site.write('content/guide/help.md', '---\ndate: never\n---\n')
  assert.equal((await site.build()).errors.length, 1)
  assert.deepEqual(site.snapshot('public'), before)
})
