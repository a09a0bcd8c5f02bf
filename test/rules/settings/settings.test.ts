import assert from 'node:assert/strict'
import { test } from 'node:test'
import { BARE, builtSite, errorsOf, printed, said, TestSite } from '../../support/site.ts'

test('an unknown key is a warning with the nearest known one', async () => {
  const { report } = await builtSite({ 'sitegraph.yaml': 'title: x\npagnate: 3\nfeed:\n  limt: 2' })
  assert.deepEqual(said(report.warnings), [
    'sitegraph.yaml:2: "pagnate" is not a setting',
    'sitegraph.yaml:4: "feed.limt" is not a setting',
  ])
  assert.deepEqual(
    report.warnings.map(({ hint }) => hint),
    ['Did you mean "paginate"?', 'Did you mean "limit"?'],
  )
})

test('a wrong value is an error at its line', async () => {
  const faults = {
    'paginate: many': /paginate must be a whole number from 0 up, not "many"/,
    'urls: nice': /urls must be file or pretty/,
    'url: example.org': /url must be a web address/,
    'timezone: Mars/Base': /not a time zone/,
    'language: "en US!"': /not a language tag/,
    'feed: { formats: [rss, xml] }': /feed.formats must be rss or atom or json/,
    'markdown: { extensions: [smartty] }': /smartty/,
    'extras: [nothing]': /no extra named "nothing"/,
    'params: 3': /params must be a mapping/,
  }
  for (const [line, message] of Object.entries(faults)) {
    const errors = await errorsOf({ 'sitegraph.yaml': `title: x\n${line}` })
    assert.equal(errors.length, 1)
    assert.match(errors[0], /^sitegraph.yaml:2: /)
    assert.match(errors[0], message)
  }
})

test('keys match in any case, and values are read as they are meant', async () => {
  const settings = {
    'sitegraph.yaml': 'Title: 1.10\nrelative_urls: no\npaginate: "5"\nURL: https://example.org/a',
  }
  assert.equal(
    await printed(
      '{{site.title}} {{site.relativeUrls}} {{site.paginate}} {{site.url}}',
      '',
      settings,
    ),
    '1.10 false 5 https://example.org/a/',
  )
})

test('flags override the file for one build', async () => {
  const site = await builtSite({
    ...BARE,
    'templates/page.hbs': '{{page.url}} {{site.title}}',
    'content/a.md': '',
    'other.yaml': 'title: Other',
  })
  await site.rebuild({ url: 'https://example.org/x/', config: site.path('other.yaml') })
  assert.equal(site.output('a.html'), '/x/a.html Other')
  await site.rebuild()
  assert.equal(site.output('a.html'), '/a.html ')
  assert.match(
    said((await site.build({ config: site.path('none.yaml') })).errors).join(),
    /^none.yaml: there is no such/,
  )
})

test('an output folder that is or holds sources is refused', async () => {
  for (const output of ['.', '..', 'content', 'content/posts', 'templates', 'link']) {
    const site = new TestSite({
      ...BARE,
      'sitegraph.yaml': `output: ${output}`,
      'content/posts/a.md': '',
    })
    site.link('link', 'content')
    const { errors, written } = await site.build({ clean: true })
    assert.match(
      errors.map(({ message }) => message).join(),
      /the output folder .* (holds the sources|is inside content)/,
    )
    assert.deepEqual([written, site.has('content/posts/a.md')], [[], true])
  }
})

test("--clean removes others' files, except dot-files and the keep globs", async () => {
  const site = await builtSite({
    ...BARE,
    'sitegraph.yaml': 'keep: [CNAME, downloads/]',
    'content/a.md': '',
  })
  for (const file of ['CNAME', 'downloads/x/y.zip', '.git/HEAD', 'stray/x'])
    site.write(`public/${file}`, '')
  assert.deepEqual((await site.build()).removed, [])
  assert.deepEqual((await site.build({ clean: true })).removed, ['stray/x'])
})
