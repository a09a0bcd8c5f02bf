import assert from 'node:assert/strict'
import { test } from 'node:test'
import { BARE, builtSite, errorsOf, said } from '../../support/site.ts'
import { hrefsIn, SETTINGS, threeLanguages } from './site.ts'

const withLayout = (template: string, files = {}) =>
  threeLanguages({ ...BARE, 'sitegraph.yaml': SETTINGS, 'templates/page.hbs': template, ...files })

test('each language has its own pages, lists, tags, feeds, search and 404 page', async () => {
  const site = await threeLanguages()
  assert.deepEqual(site.report.warnings, [])
  const own = (top: string) =>
    site.outputs().filter((file) => file.startsWith(top) && !/\/$|search\/te/.test(file))
  assert.deepEqual(own('de/'), [
    'de/404.html',
    'de/about.html',
    'de/index.html',
    'de/posts/index.html',
    'de/posts/one.html',
    'de/rss.xml',
    'de/search/search.js',
    'de/tags/index.html',
    'de/tags/web/index.html',
    'de/tags/web/rss.xml',
    'de/theme.js',
  ])
  assert.deepEqual([own('en'), own('only')], [[], ['only.html']])
  const titles = (file: string) => site.output(file).match(/(?<=<title>)[^<]+/g)
  assert.deepEqual(titles('de/rss.xml'), ['Feldnotizen', 'Eins'])
  assert.deepEqual(titles('de/tags/web/rss.xml'), ['web · Feldnotizen', 'Eins'])
  assert.deepEqual(titles('rss.xml'), ['Field notes', 'One', 'Two'])
  assert.match(site.output('de/rss.xml'), /<description>Notizen<.*<language>de</s)
  assert.deepEqual(['de/404.html', 'de/tags/index.html', 'he/404.html'].flatMap(titles), [
    'Seite nicht gefunden · Feldnotizen',
    'Schlagwörter · Feldnotizen',
    'הדף לא נמצא · Field notes',
  ])
  assert.doesNotMatch(site.output('index.html'), /Eins|Über|>(De|He)</)
  assert.doesNotMatch(site.output('de/tags/web/index.html'), /One|Two/)
})

test('lang, dir, dates, the site’s values and neighbours follow the page', async () => {
  const site = await withLayout(
    `{{page.language}} {{page.dir}}|{{date page.date}}|{{site.language}} {{site.title}} {{site.params.motto}} {{site.params.shared}}|{{page.inSeries.total}} {{page.next.title}}|{{#each page.breadcrumbs}}{{url}} {{/each}}{{tagUrl "web"}} {{url "about.md"}}|{{#each (pages tag="web")}}{{title}}{{/each}}`,
  )
  assert.deepEqual(
    ['posts/one.html', 'de/posts/one.html', 'he/about.html'].map((file) => site.output(file)),
    [
      'en ltr|5 March 2024|en Field notes Onward Both|2 Two|/ /posts/ /tags/web/ /about.html|OneTwo',
      'de ltr|5. März 2024|de Feldnotizen Vorwärts Both|1 |/de/ /de/posts/ /de/tags/web/ /de/about.html|Eins',
      'he rtl||he Field notes Onward Both| |/he/ /he/tags/web/ /he/about.html|',
    ],
  )
})

test('pages with one path or one key are translations', async () => {
  const site = await withLayout(
    '{{#each page.translations}}{{language}}:{{url}} {{/each}}{{#each site.languages}}[{{code}} {{name}} {{dir}} {{url}}{{#if current}}*{{/if}}]{{/each}}',
    {
      'content/contact.md': '---\ntranslationKey: c\n---',
      'content/de/kontakt.md': '---\ntranslation_key: c\n---',
      'content/he/contact.md': 'No key',
      'content/de/zweiter.md': '---\ntranslationKey: c\n---',
      'content/02-guide/README.md': 'G',
      'content/guide/_index.de.md': '---\nlist: false\n---',
    },
  )
  const translations = (file: string) => site.output(file).split('[')[0].trim()
  assert.equal(translations('de/about.html'), 'en:/about.html he:/he/about.html')
  assert.equal(translations('contact.html'), 'de:/de/kontakt.html he:/he/contact.html')
  assert.equal(translations('de/guide/index.html'), 'en:/guide/')
  assert.equal(
    site.output('only.html'),
    '[en English ltr /*][de Deutsch ltr /de/][he עברית rtl /he/]',
  )
  assert.deepEqual(said(site.report.warnings), [
    'content/de/zweiter.md:2: content/de/kontakt.md has the translationKey "c" too',
  ])
})

test('the head and the sitemap name each version that crawlers may have', async () => {
  const site = await threeLanguages({ 'content/he/about.md': '---\nrobots: noindex\n---' })
  const expected = [
    'hreflang="en" href="https://example.org/about.html"',
    'hreflang="de" href="https://example.org/de/about.html"',
    'hreflang="x-default" href="https://example.org/about.html"',
  ]
  const named = (text: string) => text.match(/(?<=rel="alternate" )hreflang="[^"]+" href="[^"]+"/g)
  assert.deepEqual(named(site.output('de/about.html')), expected)
  assert.deepEqual(named(/de\/about\.html<\/loc>.*/.exec(site.output('sitemap.xml'))[0]), expected)
  for (const file of ['he/about.html', 'only.html', 'de/404.html'])
    assert.equal(named(site.output(file)), null, file)
})

test('a link prefers the page’s language, falls back to the main one, and may name another', async () => {
  const links =
    'about.md /about only.md / posts/ /en/about.md about.he.md map.svg _x/a.txt posts/two.md'
  const text = `${links.replace(/\S+/g, '[x]($&)')} [[about]] [[Only here]]\n\n![[about]]`
  const site = await withLayout('{{page.content}}', {
    'sitegraph.yaml': `${SETTINGS}markdown: { extensions: [default, wikilinks] }`,
    'content/de/a.md': text,
    'content/b.de.md': text,
    'content/en/c.md': '[x](about.md) [x](../de/about.md) [x](about.de.md) [x](/he/) [[about]]',
    'content/en/map.svg': '<svg/>',
    'content/en/_x/a.txt': 'A',
  })
  assert.deepEqual(site.report.warnings, [])
  for (const file of ['de/a.html', 'de/b.html']) {
    assert.equal(
      hrefsIn(site.output(file)).join(' '),
      '/de/about.html /de/about.html /only.html /de/ /de/posts/ /about.html /he/about.html /map.svg /_x/a.txt /posts/two.html /de/about.html /only.html',
    )
    assert.match(site.output(file), /Eine Eule/)
  }
  assert.equal(
    hrefsIn(site.output('c.html')).join(' '),
    '/about.html /de/about.html /de/about.html /he/ /about.html',
  )
})

test('a language has its own menu, or else reads the site’s in its own pages', async () => {
  const site = await withLayout('{{#each nav}}{{title}}={{url}}/{{length children}} {{/each}}', {
    'sitegraph.yaml': `${SETTINGS}    nav: [{ בית: / }]\nnav: [/, about.md, only.md]`,
  })
  assert.equal(
    site.output('de/about.html'),
    'Feldnotizen=/de//0 Über uns=/de/about.html/0 Only here=/only.html/0 ',
  )
  assert.equal(site.output('he/about.html'), 'בית=/he//0 ')
})

test('names are sorted, and tags folded, by the language of their list', async () => {
  const site = await builtSite({
    ...BARE,
    'sitegraph.yaml': 'language: de\nlanguages: { sv: {}, tr: {} }',
    ...Object.fromEntries(
      ['', 'sv/'].flatMap((top) => ['zon', 'äng'].map((name) => [`content/${top}${name}.md`, ''])),
    ),
    'content/tr/a.md': '---\ntags: [ISPARTA, ısparta]\n---',
  })
  assert.deepEqual(
    [site.output('index.html'), site.output('sv/index.html')],
    ['[Äng][Zon]', '[Zon][Äng]'],
  )
  assert.match(site.outputs().join(), /tr\/tags\/ısparta\/index/)
})

test('patterns and defaults hold in every language, and a path from the root is exact', async () => {
  const site = await threeLanguages({
    'sitegraph.yaml': `${SETTINGS}urls: pretty\npermalinks: { posts: /:year/:path/ }`,
    'content/posts/index.md': '---\ncascade: { match: /posts/secret.md, draft: true }\n---',
    'content/posts/secret.de.md': '---\ndate: 2024-01-01\n---',
    'content/de/404.md': 'Weg',
    'content/de/x.md': '---\npermalink: /impressum/\n---',
    'content/de/y.md': '---\npermalink: innen\n---',
  })
  assert.deepEqual(
    site.outputs().filter((file) => /(one|secret|impressum|innen)\/index|de\/404/.test(file)),
    [
      '2024/posts/one/index.html',
      'de/2024/posts/one/index.html',
      'de/404.html',
      'de/innen/index.html',
      'impressum/index.html',
    ],
  )
})

test('a list may ask for another language, or for all', async () => {
  const list = (language: string) =>
    `{{#each (pages "posts/*" language="${language}" sort="title")}}{{title}}{{/each}}`
  const site = await withLayout(`${list('de')} ${list('all')}`)
  assert.equal(site.output('about.html'), 'Eins EinsOneTwo')
  site.write('templates/page.hbs', list('fr'))
  assert.deepEqual(said((await site.build()).errors), [
    `templates/page.hbs:1: "fr" is not one of the site's languages`,
  ])
})

test('wrong languages are errors at their lines', async () => {
  for (const [languages, expected] of [
    ['German: {}', '"German" is not a language tag'],
    ['de-12: {}', '"de-12" is not a language tag'],
    ['FR: {}', 'the language "FR" is there twice'],
    ['de: Deutsch', 'languages.de must be a mapping, not "Deutsch"'],
  ])
    assert.deepEqual(await errorsOf({ 'sitegraph.yaml': `languages:\n  fr:\n  ${languages}` }), [
      `sitegraph.yaml:3: ${expected}`,
    ])
})

test('with no languages, their folders, suffixes and fields mean nothing', async () => {
  const site = await builtSite({
    ...BARE,
    'templates/page.hbs': '{{page.language}}{{site.languages}}{{page.translations}}',
    'content/en/a.de.md': '---\ntranslations: Own\n---',
    'content/_index.de.md': 'Hidden',
  })
  assert.deepEqual(
    site.outputs().filter((file) => file.endsWith('.html')),
    ['404.html', 'en/a.de.html', 'en/index.html', 'index.html'],
  )
  assert.equal(site.output('en/a.de.html'), 'Own')
})
