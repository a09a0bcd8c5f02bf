import assert from 'node:assert/strict'
import { test } from 'node:test'
import Handlebars from 'handlebars'
import { Reuse } from '../../../rules/render/reuse.ts'
import { builtSite } from '../../support/site.ts'

const KINDS = [
  { kind: 'a', rows: [], flag: 0, more: { x: 1 } },
  { kind: 'b', rows: ['<1>', 2, null], flag: '0', more: { y: { x: 2 }, x: '' } },
  { kind: 'a', rows: [{ x: 'deep', rows: [3] }], flag: true, more: {} },
]
const PAGES = Array.from({ length: 90 }, (_, at) => ({ title: `T${at}`, ...KINDS[at % 3] }))

/** Each is used by all pages, as a partial. */
const PARTIALS = {
  conditions:
    '{{#if page.flag}}1{{else if page.rows}}2{{else}}3{{/if}}{{#unless page.rows}}4{{/unless}}{{#if 0}}5{{/if}}' +
    '{{#if page.flag includeZero=true}}6{{/if}}{{#unless undefined}}7{{/unless}}{{^if page.more.x}}8{{/if}}',
  loops:
    '{{#each page.rows}}{{@index}}{{#if @last}}!{{../page.kind}}{{/if}}{{#if x}}{{> inner}}{{else}}{{this}}{{/if}}{{/each}}',
  keys: '{{#each page.more as |value key|}}{{key}}={{#if value}}{{value}}{{value.x}}{{/if}}{{/each}}',
  frames: '{{#each page.rows}}{{#each @root.page.rows}}{{> place}}{{/each}}{{/each}}',
  inherited:
    '{{page.rows.length}}{{page.kind.length}}{{page.rows.map}}{{page.more.constructor}}{{lookup page.rows 1}}',
  given: '{{> inner x=page.kind rows=page.rows}}',
  inline: '{{#*inline "inner"}}own {{page.kind}}{{/inline}}{{> given}}',
  block: '{{#> frame}}{{page.title}}{{/frame}}{{#> missing}}{{page.kind}}{{/missing}}',
  each: '{{page.title}}',
}
const INNER = {
  inner: '({{x}}{{#each rows}}{{@index}}{{/each}}{{@root.page.kind}})',
  place: '{{@index}}/{{@../index}} ',
  frame: '[{{> @partial-block}}]',
}
const LAYOUT = Object.keys(PARTIALS)
  .map((name) => `${name}: {{> ${name}}}|`)
  .join('\n')

function siteWith(templates: Record<string, string>, files = {}) {
  return builtSite({
    'sitegraph.yaml': 'search: false\ntheme: false',
    ...Object.fromEntries(
      PAGES.map((page, at) => [`content/p${at}.md`, `---\n${JSON.stringify(page)}\n---\n`]),
    ),
    ...Object.fromEntries(
      Object.entries(templates).map(([name, text]) => [`templates/${name}.hbs`, text]),
    ),
    ...files,
  })
}

test('every page gets what Handlebars by itself would give it', async () => {
  const site = await siteWith({ page: LAYOUT, ...PARTIALS, ...INNER })
  const options = { partials: { ...PARTIALS, ...INNER }, allowProtoMethodsByDefault: false }
  const plain = Handlebars.compile(LAYOUT)
  for (const [at, page] of PAGES.entries())
    assert.equal(site.output(`p${at}.html`), plain({ page }, options))
})

test('a page that reuses a partial depends on just what the partial would have read', async () => {
  const site = await siteWith(
    {
      page: '{{> note}}',
      note: '{{#if (eq page.kind "b")}}{{> for-b}}{{/if}}',
      'for-b': '{{data.notes.b}}',
    },
    { 'data/notes.yaml': 'b: one\nc: one' },
  )
  site.write('data/notes.yaml', 'b: one\nc: two')
  assert.deepEqual((await site.rebuild()).ran, {})
  site.write('data/notes.yaml', 'b: two\nc: two')
  assert.deepEqual((await site.rebuild()).ran, { page: 30 })
  site.write('templates/for-b.hbs', '{{data.notes.b}}!')
  assert.deepEqual((await site.rebuild()).ran, { page: 30 })
  assert.equal(site.output('p88.html'), 'two!')
})

test("a partial that calls a site's helper, or one that knows the page, is not reused", async () => {
  const site = await siteWith(
    { page: '{{> own}} {{> same}}', own: '{{whose}}', same: '{{eq page @root.page}}' },
    { 'templates/helpers/whose.js': 'export default function () { return this.page.title }' },
  )
  for (const at of PAGES.keys()) assert.equal(site.output(`p${at}.html`), `T${at} true`)
})

test('a partial is rendered once for each set of values, and given up on if they never repeat', () => {
  const rendersFor = (valueAt) => {
    const reuse = new Reuse()
    let [renders, reused] = [0, 0]
    const render = ({ value }) => {
      renders++
      return String(value)
    }
    for (let at = 0; at < 1000; at++) {
      const html = reuse.html({ value: valueAt(at), unread: at }, {}, () => null, render)
      if (html !== undefined) reused++
      assert.equal(html ?? String(valueAt(at)), String(valueAt(at)))
    }
    return { renders, reused }
  }
  assert.deepEqual(
    rendersFor((at) => at % 3),
    { renders: 3, reused: 960 },
  )
  assert.deepEqual(
    rendersFor((at) => at),
    { renders: 33, reused: 33 },
  )
})
