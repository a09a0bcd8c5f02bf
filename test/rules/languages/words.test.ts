import assert from 'node:assert/strict'
import fs from 'node:fs'
import { test } from 'node:test'
import { PACKAGE_ROOT, SHIPPED } from '../../../rules/package.ts'
import { WORDS as STANDARD } from '../../../rules/words/words.ts'
import { BARE, builtSite, said } from '../../support/site.ts'
import { SETTINGS, threeLanguages } from './site.ts'

const WORDS = {
  ...BARE,
  'sitegraph.yaml': 'search: false\nlanguages: { pl: {}, pt-BR: {} }',
  'data/words/en.yaml':
    'hello: Hello, {name}\nnav: { back: Back }\nfiles: { one: A file, other: "{count} files" }\nunused: A',
  'data/words/pl.yaml':
    'files: { 0: Brak, one: Plik, few: "{count} pliki", many: "{count} plików", other: x }',
  'data/words/pt.json': '{"hello": "Olá, <{name}>"}',
  'content/a.md': '',
  'content/a.pl.md': '',
  'content/a.pt-br.md': '',
}

test('t takes plural forms and values, and falls back to the main language and the theme', async () => {
  const counts = [0, 1, 2, 5000].map((count) => `{{t "files" count=${count}}}`).join('|')
  const site = await builtSite({
    ...WORDS,
    'templates/page.hbs': `{{t "hello" name="$&"}}|{{t "nav.back"}}|{{t "next"}}|${counts}|{{t "files" 1}}`,
  })
  assert.deepEqual(
    ['a.html', 'pl/a.html', 'pt-BR/a.html'].map((file) => site.output(file)),
    [
      'Hello, $&amp;|Back|Next|0 files|A file|2 files|5,000 files|A file',
      'Hello, $&amp;|Back|Następna|Brak|Plik|2 pliki|5000 plików|Plik',
      'Olá, &lt;$&amp;&gt;|Back|Seguinte|0 files|A file|2 files|5,000 files|A file',
    ],
  )
})

test('a value that the page lacks is empty, and braces that name no value are text', async () => {
  const site = await builtSite({
    ...WORDS,
    'templates/page.hbs':
      '{{t "hello" name=page.author}}|{{t "hello" name=null}}|{{t "hello" name=0}}|{{t "hello"}}',
  })
  assert.equal(site.output('a.html'), 'Hello, |Hello, |Hello, 0|Hello, {name}')
})

test('words are tracked by key', async () => {
  const site = await builtSite({ ...WORDS, 'templates/page.hbs': '{{t "hello"}}' })
  site.write(
    'data/words/en.yaml',
    site.read('data/words/en.yaml').replace('unused: A', 'unused: B'),
  )
  assert.deepEqual((await site.rebuild()).ran, {})
  site.write('data/words/pl.yaml', 'hello: Cześć')
  const { ran, written } = await site.rebuild()
  assert.deepEqual([ran, written], [{ page: 1 }, ['pl/a.html']])
})

test('a key that nothing has is a warning, and one that holds no text an error', async () => {
  const site = await builtSite({ ...WORDS, 'templates/page.hbs': '\n{{t "constructor"}}' })
  assert.deepEqual(said(site.report.warnings), [
    'templates/page.hbs:2: there are no words for "constructor"',
  ])
  site.write('templates/page.hbs', '{{t "nav"}}')
  assert.deepEqual(said((await site.build()).errors), [
    'data/words/en.yaml: "nav" must be text, or plural forms with "other", not a mapping',
  ])
})

test('each shipped language has every word of the theme', () => {
  const folder = `${PACKAGE_ROOT}rules/words/files`
  const files = fs.readdirSync(folder)
  assert.ok(files.length >= 12)
  for (const file of files) {
    const words = JSON.parse(fs.readFileSync(`${folder}/${file}`, 'utf8'))
    assert.deepEqual(Object.keys(words), Object.keys(STANDARD), file)
  }
})

test('the default theme lets a site replace each of them', () => {
  const { options } = JSON.parse(
    fs.readFileSync(`${SHIPPED}/themes/default/sitegraph.yaml`, 'utf8'),
  )
  assert.deepEqual(Object.keys(options.properties.words.properties), Object.keys(STANDARD))
})

test('a language may have its own words and look, and the site’s words are the main one’s', async () => {
  const site = await threeLanguages({
    'sitegraph.yaml': `${SETTINGS}    theme: { accent: teal, words: { search: מצא } }\ntheme: { tagline: Shared, words: { search: Find } }`,
  })
  const seen = (file: string) =>
    site.output(file).match(/(?<=placeholder="|stylesheet" href="|tagline">)[^"<]+/g)
  assert.deepEqual(['about.html', 'de/about.html', 'he/about.html'].map(seen), [
    ['/theme.css', 'Shared', 'Find'],
    ['/theme.css', 'Shared', 'Suchen'],
    ['/theme.he.css', 'Shared', 'מצא'],
  ])
  assert.deepEqual(
    ['theme.css', 'theme.he.css'].map((file) => site.output(file).includes('teal')),
    [false, true],
  )
})
