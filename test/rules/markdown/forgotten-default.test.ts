import assert from 'node:assert/strict'
import { test } from 'node:test'
import { BARE, builtSite, said } from '../../support/site.ts'

const TABLE = '| a | b |\n|---|---|\n| 1 | 2 |'
const WARNING =
  'sitegraph.yaml:3: some Markdown is shown as text, because this list replaces the default extensions'

const settings = (list) => `search: false\nmarkdown:\n  extensions: ${list}`

async function warningsOf(list, page) {
  const site = await builtSite({ ...BARE, 'sitegraph.yaml': settings(list), 'content/a.md': page })
  return said(site.report.warnings)
}

test('a list that forgot the default is one warning for the site, until it is added', async () => {
  const site = await builtSite({
    ...BARE,
    'sitegraph.yaml': settings('[{ toc: { permalink: true } }]'),
    'content/a.md': TABLE,
    'content/b.md': `${TABLE}\n\n!!! note`,
  })
  assert.deepEqual(said(site.report.warnings), [WARNING])
  assert.match(site.report.warnings[0].hint, /Add "default"/)
  site.write('sitegraph.yaml', settings('[default, { toc: { permalink: true } }]'))
  assert.deepEqual((await site.rebuild()).warnings, [])
})

test('each kind of syntax that is shown as text brings the warning', async () => {
  for (const page of [
    TABLE,
    'A[^1]\n\n[^1]: A note.',
    '~~a~~',
    '- [x] a',
    '??? tip\n    a',
    '> [!NOTE]\n> a',
    '[TOC]',
    '# A {#b}',
    'A\n: b',
    '*[A]: B c',
    '<div markdown="1">\n*a*\n</div>',
  ]) {
    assert.deepEqual(await warningsOf('[smarty]', page), [WARNING], page)
  }
})

test('no warning where the text is shown as it was meant', async () => {
  for (const [list, page] of [
    ['[]', TABLE],
    ['[tables]', TABLE],
    ['[toc]', `~~~\n${TABLE}\n~~~\n\n\`~~a~~\` https://example.org`],
    ['[toc]', '\\~\\~a\\~\\~ and [^a-z] and {.b} here'],
    ['[{ toc: { marker: "" } }]', '[TOC]'],
  ]) {
    assert.deepEqual(await warningsOf(list, page), [], page)
  }
})
