import assert from 'node:assert/strict'
import { test } from 'node:test'
import { KEYS } from '../../../rules/sources/front-matter/keys.ts'
import { BARE, builtSite, errorsOf, printed } from '../../support/site.ts'

async function warningsOf(files) {
  const { report } = await builtSite({ ...BARE, 'content/a.md': '', ...files })
  return report.warnings.map(({ file, line, hint }) => `${file}:${line}: ${hint.split('?')[0]}`)
}

test('every key of the table matches in any case, and by each of its spellings', async () => {
  const samples = { date: '2020-01-05', flag: 'true', number: '3', list: 'x' }
  const own = {
    draft: 'false',
    expiryDate: '2099-01-01',
    published: 'true',
    template: 'page',
    paginate: '3',
    paginateFrom: 'oldest',
    cascade: '{}',
    redirectTo: '""',
    stylesheets: '[]',
    scripts: '[]',
    assets: '[]',
    asset: 'false',
    pages: '3',
  }
  const pageWith = async (name, spelling) => {
    const value = own[name] ?? samples[KEYS[name].type] ?? 'x'
    const site = await builtSite({
      ...BARE,
      'templates/page.hbs': `{{json page.${name}}}`,
      'content/a.md': `---\n${spelling}: ${value}\n---\nText`,
    })
    return site.snapshot('public')
  }
  for (const [name, { also = [] }] of Object.entries(KEYS)) {
    const expected = await pageWith(name, name)
    for (const spelling of [name, ...also])
      assert.deepEqual(await pageWith(name, spelling.toUpperCase()), expected, spelling)
  }
})

test('a capital Summary is the summary', async () => {
  assert.match(await printed('{{page.summary}}', '---\nSummary: Short\n---\nLong'), /^(<p>)?Short/)
})

test('a date may be a mapping of two', async () => {
  const page = '---\ndate: {created: 2024-01-05, updated: 2024-02-01}\n---\n'
  assert.equal(await printed('{{page.date}} {{page.updated}}', page), '2024-01-05 2024-02-01')
  assert.deepEqual(await errorsOf({ 'content/a.md': '---\n\ndate: {day: 5}\n---\n' }), [
    'content/a.md:3: date must be a date, not a mapping',
  ])
})

test('a name that is one slip from a known one is a warning', async () => {
  assert.deepEqual(
    await warningsOf({
      'sitegraph.yaml': 'theme:\n  acent: red\n  text: blu',
      'content/a.md': '---\ntitle: A\ndarft: true\nsummery: Short\n---\n',
      'content/index.md': '---\ncascade:\n  tempalte: page\n---\n',
      'templates/page.hbs': '\n{{page.contnet}}\n{{site.titel}}',
    }),
    [
      'content/a.md:3: Did you mean "draft"',
      'content/a.md:4: Did you mean "summary"',
      'content/index.md:3: Did you mean "template"',
      'sitegraph.yaml:2: Did you mean "accent"',
      'sitegraph.yaml:3: Did you mean "blue"',
      'templates/page.hbs:2: Did you mean page.content',
      'templates/page.hbs:3: Did you mean site.title',
    ],
  )
})

test('free keys stay free', async () => {
  assert.deepEqual(
    await warningsOf({
      'sitegraph.yaml': 'theme: {myGap: 2, accents: red}',
      'content/a.md': '---\ndata: 2024-01-05\nmath: true\nheight: 3\ndarft: true\ntitel: A\n---\n',
      'templates/page.hbs': '{{page.darft}} {{page.titel}} {{page.serves}} var(--accents)',
    }),
    [],
  )
})

test('front matter needs no opening fence, nor a language on a code fence', async () => {
  const shown = (page) => printed('{{page.title}}|{{page.tags}}|{{page.content}}', page)
  assert.equal(await shown('title: Walk\ntags:\n- hills\n---\nText'), 'Walk|hills|<p>Text</p>')
  assert.equal(await shown('```\ntitle: Walk\n```\nText'), 'Walk||<p>Text</p>')
  assert.match(await shown('```\nname: Walk\n```\n'), /^A\|\|<pre>/)
  assert.match(await shown('Note: mind this\n---\n'), /^A\|\|<h2/)
})

test('with titles: heading, a heading of any level that opens a page is its title', async () => {
  const site = await builtSite({
    'content/ch03-01.md': '## Install\n\nText.',
    'content/ch03-02.md': 'Text.\n\n## Later',
  })
  assert.match(site.output('ch03-01.html'), /<title>Ch03 01/)
  site.write('sitegraph.yaml', 'titles: heading')
  assert.equal((await site.rebuild()).ran.markdown, undefined)
  assert.match(site.output('ch03-01.html'), /<title>Install.*<h1 id="install">Install<\/h1>/s)
  assert.doesNotMatch(site.output('ch03-01.html'), /<h2/)
  assert.match(site.output('ch03-02.html'), /<title>Ch03 02/)
})
