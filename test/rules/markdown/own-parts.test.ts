import assert from 'node:assert/strict'
import { test } from 'node:test'
import { BARE, builtSite, said } from '../../support/site.ts'
import { render } from './render.ts'

async function targets(text, ...extensions) {
  const { html, warnings } = await render(text, 'wikilinks', ...extensions)
  assert.deepEqual(warnings, [])
  return html.match(/(?<=class="wikilink[^"]*" href=")[^"]*/g)
}

test('a wikilink to a part of its own page has the id that the heading gets', async () => {
  const text = '[[#Own Part]] [[#own part|label]]{.a}\n\n## Own *Part*'
  assert.deepEqual(await targets(text, 'default'), ['#own-part', '#own-part'])
  assert.deepEqual(await targets(text, { toc: { separator: '_' } }), ['#own_part', '#own_part'])
  assert.deepEqual(await targets('[[#C#]] [[#C++]]\n# C++\n# C#', 'toc'), ['#c-1', '#c'])
  assert.deepEqual(await targets('[[#A]] [[#b]]\n# A {#b}', 'attr_list'), ['#b', '#b'])
  assert.deepEqual(await targets('A[^1]\n# B\n[^1]: [[#B]]', 'default'), ['#b'])
})

test('only a part that the page lacks is a warning', async () => {
  const site = await builtSite({
    ...BARE,
    'sitegraph.yaml': 'markdown: { extensions: [default, wikilinks] }',
    'content/a.md': '---\ntitle: A\n---\n[[#Own Part]]\n[[#Gone]]\n\n## Own Part',
  })
  assert.match(site.output('a.html'), /href="#own-part"/)
  assert.deepEqual(said(site.report.warnings), [
    'content/a.md:5: broken link: no heading of this page is named "Gone"',
  ])
})
