import assert from 'node:assert/strict'
import { test } from 'node:test'
import { a, div, html, img, input, p, raw, tag } from '../../../dist/index.js'
import { BARE, builtSite, errorsOf } from '../../support/site.ts'

test('html escapes its values, and nests', () => {
  const items = ['<a>', 'b & c'].map((item) => html`<li title="${item}">${item}</li>`)
  assert.equal(
    `${html`<ul>${items}${null}${false}${0}${raw('<br>')}</ul>`}`,
    '<ul><li title="&lt;a&gt;">&lt;a&gt;</li><li title="b &amp; c">b &amp; c</li>0<br></ul>',
  )
  assert.equal(
    `${html`<input value=${'a b'} checked=${true} hidden=${false}> x=${'y'} `}`,
    '<input value="a b" checked> x=y ',
  )
  assert.equal(
    `${html`<a title="say x=${'" onclick=y'} now">`}`,
    '<a title="say x=&quot; onclick=y now">',
  )
})

test('element functions escape text, and take true, false and null as attributes', () => {
  assert.equal(
    `${div({ class: ['a', false, 'b'], id: null }, p('<x>'), [a({ href: '"' }, 1)])}`,
    '<div class="a b"><p>&lt;x&gt;</p><a href="&quot;">1</a></div>',
  )
  assert.equal(
    `${input({ required: true, disabled: false })}${img()}${tag('x-y', 'z')}`,
    '<input required><img><x-y>z</x-y>',
  )
  assert.throws(() => tag('p', { 'a b': 1 }), /cannot be the name/)
})

test('a .page.ts file makes a page in its own place', async () => {
  const site = await builtSite({
    ...BARE,
    'templates/page.hbs': '{{page.title}}{{page.mood}}{{page.toc}}{{page.content}}',
    'content/x/y.page.ts':
      "export default async (ctx) => ({ title: 'Y', mood: '!', body: (await ctx.markdown('## H')).html })",
  })
  assert.equal(
    site.output('x/y.html').trim(),
    'Y!<div class="toc"><ul><li><a href="#h">H</a></li></ul></div><h2 id="h">H</h2>',
  )
  assert.equal(site.output('x/index.html'), '[Y]')
})

test('when one row of a thousand changes, one page is parsed and rendered', async () => {
  const rows = Array.from({ length: 1000 }, (_, id) => ({ id, text: `Row ${id}` }))
  const site = await builtSite({
    ...BARE,
    'data/rows.json': JSON.stringify(rows),
    'content/rows.page.ts': `export default (ctx) => ctx.data.rows.map(async ({ id, text }) =>
      ({ path: \`rows/\${id}.html\`, body: (await ctx.markdown(text)).html }))`,
  })
  site.edit('data/rows.json', '"Row 500"', '"Row five hundred"')
  const { ran, written } = await site.build()
  assert.deepEqual([ran, written], [{ markdown: 1, page: 1, program: 1 }, ['rows/500.html']])
})

test('faults in pages from code name the file', async () => {
  const fault = async (code: string) => (await errorsOf({ 'content/x.page.ts': code })).join()
  assert.match(
    await fault('export default () => [{}, {}]'),
    /^content\/x.page.ts: two of its pages have no path/,
  )
  assert.match(
    await fault("export default () => 'text'"),
    /^content\/x.page.ts: a page must be an object/,
  )
  assert.match(
    await fault("export default () => ({ date: 'soon' })"),
    /^content\/x.page.ts: "soon" is not a date/,
  )
  assert.match(
    await fault('export default (ctx) =>\n  ctx.data.none.map()'),
    /^content\/x.page.ts:2: Cannot read/,
  )
})
