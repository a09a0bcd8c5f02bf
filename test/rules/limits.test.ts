import assert from 'node:assert/strict'
import fs from 'node:fs'
import { test } from 'node:test'
import { BARE, errorsOf, said, TestSite } from '../support/site.ts'

test('a page or a data file that is too large is refused unread', async () => {
  const site = new TestSite({ ...BARE, 'content/a.md': '', 'content/b.md': '', 'data/x.json': '' })
  fs.truncateSync(site.path('content/a.md'), 17 << 20)
  fs.truncateSync(site.path('data/x.json'), 65 << 20)
  assert.deepEqual(said((await site.build()).errors), [
    'content/a.md: this page is 17.0 MB, and the limit is 16 MB',
    'data/x.json: this data file is 65.0 MB, and the limit is 64 MB',
  ])
  assert.ok(site.has('public/b.html'))
})

test('front matter that is too large', async () => {
  assert.deepEqual(await errorsOf({ 'content/a.md': `---\ntitle: ${'x'.repeat(1 << 20)}\n---` }), [
    'content/a.md:2: this front matter is 1.1 MB, and the limit is 1 MB',
  ])
})

test('YAML aliases that multiply, or hold themselves', async () => {
  const levels = Array.from(
    { length: 12 },
    (_, at) => `l${at + 1}: &l${at + 1} [${Array(9).fill(`*l${at}`)}]`,
  )
  for (const yaml of [`l0: &l0 [x]\n${levels.join('\n')}`, 'a: &a [*a]']) {
    const errors = await errorsOf({ 'data/x.yaml': yaml, 'content/a.md': `---\n${yaml}\n---` })
    assert.deepEqual(
      errors.map((error) => /aliases expand past the limit of 10000/.test(error)),
      [true, true],
    )
  }
})

test('data that nests without end', async () => {
  const errors = await errorsOf({
    'content/a.md': '',
    'data/x.json': '['.repeat(20_000) + ']'.repeat(20_000),
    'data/y.yaml': '['.repeat(20_000) + ']'.repeat(20_000),
  })
  assert.deepEqual(
    errors.map((error) => error.split(':')[0]),
    ['data/x.json', 'data/y.yaml'],
  )
  assert.match(errors[0], /limit of 100/)
})

test('Markdown that nests too deep is refused at its line', async () => {
  const [error] = await errorsOf({ 'content/a.md': `---\ntitle: A\n---\n\n${'> '.repeat(5000)}x` })
  assert.match(error, /^content\/a.md:5: .*\d+/)
})

test('partials that include each other', async () => {
  const errors = await errorsOf({
    'content/a.md': '',
    'templates/page.hbs': '{{> x}}',
    'templates/x.hbs': '\n{{> y}}{{> y}}',
    'templates/y.hbs': '{{> x}}',
  })
  assert.deepEqual(errors, [
    'templates/x.hbs:2: partials include each other past the limit of 100: templates/x.hbs → templates/y.hbs → templates/x.hbs',
  ])
})

test('pages that show each other are a cycle, until one stops', async () => {
  const shows = (other: string) => `{{#each (pages "${other}")}}{{content}}{{/each}}`
  const site = new TestSite({ ...BARE, 'content/a.hbs': shows('b'), 'content/b.hbs': shows('a') })
  assert.match(
    said((await site.build()).errors).join(),
    /a cycle of rules: the text of content\/a.hbs → the text of content\/b.hbs → /,
  )
  site.write('content/b.hbs', 'B')
  assert.deepEqual((await site.rebuild()).errors, [])
  assert.equal(site.output('a.html'), 'B')
})
