import assert from 'node:assert/strict'
import { test } from 'node:test'
import fc from 'fast-check'
import { propertyOptions } from '../../support/property.ts'
import { BARE, builtSite, printed, said, TestSite } from '../../support/site.ts'

const page = (keys: string, text = '') => `---\n${keys.replaceAll('; ', '\n')}\n---\n${text}`
const RECIPES = {
  ...BARE,
  'sitegraph.yaml': 'search: false\nfeed: false',
  'content/soup.md': page(
    'date: 2024-03-01; kind: recipe; serves: 10; chef: { name: Ada }; tags: [hot, wet]',
  ),
  'content/pie.md': page(
    'date: 2024-02-29T23:00:00Z; kind: recipe; serves: 4; chef: { name: Bo }; tags: [hot]',
  ),
  'content/tea.md': page('date: 2023-12-01; kind: drink; serves: many; best: true'),
}
const titles = (list: string) => `{{#each ${list}}}{{title}} {{/each}}`
const DATA = {
  'data/rows.csv':
    'title,n,day\nten,10,2024-01-05\nnine,9,2023-05-01\nnone,,2024-02-01\nhalf,"9,5",2024-01-20',
}

async function assertPrints(cases: Record<string, string>, files = {}) {
  const shown = await printed(Object.keys(cases).join('|'), page('indexed: false; n: 7'), {
    ...RECIPES,
    ...files,
    'templates/page.hbs': Object.keys(cases).join('|'),
  })
  assert.deepEqual(
    Object.fromEntries(Object.keys(cases).map((key, at) => [key, shown.split('|')[at].trim()])),
    cases,
  )
}

test('where selects pages by any field', () =>
  assertPrints({
    [titles('(pages where="kind = recipe")')]: 'Soup Pie',
    [titles('(pages where="serves >= 5")')]: 'Soup',
    [titles('(pages where="kind in drink, cake")')]: 'Tea',
    [titles('(pages where=(concat "chef.name = " "Bo"))')]: 'Pie',
    [titles('(where (pages) "chef" "Ada")')]: 'Soup',
    [titles('(where (pages) "tags" "hot")')]: 'Soup Pie',
    [titles('(where (pages) "tags" "!=" "wet")')]: 'Pie Tea',
    [titles('(where (pages) "date" "<=" "2024-02-29")')]: 'Pie Tea',
    [titles('(where (pages) "date" "<" 2024)')]: 'Tea',
    [titles('(where (pages) "best")')]: 'Tea',
    [titles('(where (pages) "title" "startsWith" "P")')]: 'Pie',
    [titles('(where (pages limit=1) "kind" "drink")')]: '',
    [titles('(where (pages) "prev.title" "Tea")')]: 'Pie',
  }))

test('where works in front matter and in rules', async () => {
  const site = await builtSite({
    ...RECIPES,
    'content/big.md': page('pages: { where: { kind: recipe, serves: { gt: 4 } } }'),
    'rules/r.ts': `export default { name: 'r', build: (ctx) => ctx.emit('r.txt', ctx.pages({ where: ['serves < 11', { tags: 'hot' }] }).map((one) => one.title).join()) }`,
  })
  assert.deepEqual([site.output('big.html'), site.output('r.txt')], ['[Soup]', 'Soup,Pie'])
})

test('the helpers for lists work on data, and compare numbers as numbers', () =>
  assertPrints(
    {
      [titles('(sort data.rows "n")')]: 'nine half ten none',
      [titles('(sort data.rows "n" "desc")')]: 'ten half nine none',
      [titles('(where data.rows "n" ">" 9)')]: 'ten half',
      [titles('(where data.rows "n" 10.0)')]: 'ten',
      [titles('(first (reverse data.rows) 2)')]: 'half none',
      [titles('(last data.rows 2)')]: 'none half',
      [titles('(last data.rows 0)')]: '',
      [titles('(unique (pages) "kind")')]: 'Soup Tea',
      [titles('(sort (pages) "date")')]: 'Tea Pie Soup',
      '{{#with (first data.rows)}}{{title}}{{/with}} {{#last data.rows}}{{title}}{{/last}}':
        'ten half',
      '{{join (sort (unique (split "b10,a,b9,a" ",")) "desc")}}': 'b10, b9, a',
      '{{join (sort (split "1.2E+03;12e3;1\u00a0100,5;３．５;9;5,5E-01" ";"))}}':
        '5,5E-01, ３．５, 9, 1\u00a0100,5, 1.2E+03, 12e3',
      '{{#each (groupBy (pages) "year")}}{{key}}:{{length items}} {{/each}}': '2024:2 2023:1',
      '{{#each (groupBy (pages) "month")}}{{key}} {{/each}}': '2024-03 2024-02 2023-12',
      '{{#each (groupBy (reverse (pages)) "tags")}}{{key}}:{{length items}} {{/each}}':
        'hot:2 wet:1 :1',
    },
    DATA,
  ))

test('let, text and arithmetic', () =>
  assertPrints({
    '{{#let a=page.n b="x"}}{{#each (pages limit=2)}}{{a}}{{b}}{{title}}{{../page.n}} {{/each}}{{/let}}':
      '7xSoup7 7xPie7',
    '{{#let a=1}}{{#let a=(add a 1) page=page.n}}{{a}}{{page}}{{/let}}{{a}}{{/let}}': '271',
    '{{replace "a.b.c" "." "$&<"}}': 'a$&amp;&lt;b$&amp;&lt;c',
    '[{{trim "  a "}}] {{startsWith "abc" "ab"}} {{endsWith "abc" "b"}} {{length (split "" ",")}}':
      '[a] true false 0',
    '{{subtract page.n 2 1}} {{multiply 0.1 3}} {{divide page.n 2}} {{remainder page.n 4}}':
      '4 0.3 3.5 3',
    '{{round 1.005 2}} {{round -2.5}} {{floor 1.9}} {{ceil "1.1"}} {{abs -2}} {{min 3 2}} {{max 3 2}}':
      '1.01 -3 1 2 2 2 3',
    '{{multiply page.absent 2}}': '',
  }))

test('a site’s own helpers and fields beat the new ones', async () => {
  const helper = "export default (...args) => 'own'"
  const files = { 'templates/helpers/sort.js': helper, 'templates/helpers/let.js': helper }
  const template =
    '{{sort page.tags "x"}} {{#let a=1}}{{/let}} {{#with page}}{{first}} {{terms}}{{/with}}'
  assert.equal(
    await printed(template, page('first: 1st; terms: apply'), files),
    'own own 1st apply',
  )
})

test('a wrong field, operator or type gets the template’s line, and a near name', async () => {
  const site = await builtSite({ ...RECIPES, ...DATA })
  const cases = {
    '(where (pages) "sreves" 4)': 'warning no page has the field "sreves" Did you mean "serves"?',
    '(pages where="knid = a")': 'warning no page has the field "knid" Did you mean "kind"?',
    '(sort (pages limit=2) "titel")': 'warning no page has the field "titel" Did you mean "title"?',
    '(groupBy data.rows "dya")':
      'warning no item of this list has the field "dya" Did you mean "day"?',
    '(where data.rows "n" "contians" 1)':
      'error "contians" is not an operator of where Did you mean "contains"?',
    '(where data.rows "n" "=>" 1)':
      'error "=>" is not an operator of where Use =, !=, <, <=, >, >=, contains, startsWith, endsWith, in or not in.',
    '(sort data.rows "n" "dsec")':
      'error sort goes "asc" or "desc", not "dsec" Did you mean "desc"?',
    '(sort page.title "n")':
      'error sort needs a list, and got "Pie" Give the list first, as in (sort list.items …).',
    '(where data.rows n 1)':
      'error where needs the name of a field, and got nothing Put the name in quotes, as in (where list "title" …).',
    '(first data.rows "two")':
      'error first needs a whole number, and got "two" Write it like (first list 5).',
    '(divide 1 0)': 'error this divides by zero Test the divisor with {{#if}} first.',
    '(subtract page.title 1)':
      'error subtract needs numbers, and got "Pie" Correct the value, or test for it with {{#if}}.',
  }
  for (const [call, expected] of Object.entries(cases)) {
    site.write('templates/page.hbs', `{{#eq page.name "pie"}}\n{{#if ${call}}}{{/if}}{{/eq}}`)
    const { warnings, errors } = await site.build()
    const all = [...warnings, ...errors].map(
      ({ file, line, message, hint }) =>
        `${file}:${line} ${errors.length > 0 ? 'error' : 'warning'} ${message} ${hint}`,
    )
    assert.deepEqual(all, [`templates/page.hbs:2 ${expected}`])
  }
  site.write('templates/page.hbs', '{{#let a=1\nb=(add a 1)}}{{/let}}')
  assert.deepEqual(said((await site.build()).errors), [
    'templates/page.hbs:2: b uses a, which has its value only inside the block',
  ])
  site.write('templates/page.hbs', '')
  site.write('content/list.md', page('title: L; pages:;   where: { knid: a }'))
  assert.deepEqual(said((await site.build()).warnings), [
    'content/list.md:4: no page has the field "knid"',
  ])
})

test('a page renders only if what its query shows has changed', async () => {
  const files = Object.fromEntries(
    Array.from({ length: 12 }, (_, at) => [
      `content/p${at}.md`,
      page(`date: 2024-01-${10 + at}; by: ${at % 3}; stars: ${at}`),
    ]),
  )
  const site = await builtSite({
    ...BARE,
    ...files,
    'templates/list.hbs': '',
    'templates/page.hbs': titles('(first (sort (where (pages) "by" page.by) "stars" "desc") 2)'),
  })
  assert.equal(site.output('p0.html'), 'P9 P6 ')
  site.write('content/p0.md', page('date: 2024-01-10; by: 0; stars: 1'))
  assert.deepEqual((await site.rebuild()).ran, {})
  site.write('content/new.md', page('date: 2024-01-01; by: 0; stars: 2'))
  assert.deepEqual((await site.rebuild()).written, ['new.html'])
  site.write('content/p0.md', page('date: 2024-01-10; by: 0; stars: 99'))
  const { ran, written } = await site.rebuild()
  assert.deepEqual(
    [ran, written],
    [{ page: 5 }, ['new.html', 'p0.html', 'p3.html', 'p6.html', 'p9.html']],
  )
})

test('a query gives what the same helpers give on a plain list', async () => {
  const value = fc.constantFrom(
    '1',
    '1.0',
    '10',
    '9',
    'a',
    'A',
    'true',
    '[a, 9]',
    '[]',
    '2024-01-05',
    '""',
    '{ name: a }',
  )
  const operand = fc.constantFrom(
    '1',
    '"9"',
    '"a"',
    'true',
    '""',
    '"2024-01"',
    '(split "a,10" ",")',
  )
  const step = fc.oneof(
    fc
      .tuple(fc.constantFrom('x', 'y'), fc.constantFrom('=', '!=', '<', '>=', 'contains'), operand)
      .map(([field, sign, one]) => `where LIST "${field}" "${sign}" ${one}`),
    fc.constantFrom(
      'sort LIST "x"',
      'sort LIST "y" "desc"',
      'reverse LIST',
      'first LIST 3',
      'slice LIST 1 4',
    ),
  )
  const chains = fc.array(fc.array(step, { minLength: 1, maxLength: 4 }), {
    minLength: 10,
    maxLength: 10,
  })
  const property = fc.asyncProperty(
    fc.array(fc.tuple(value, value), { minLength: 4, maxLength: 9 }),
    chains,
    async (pages, all) => {
      const on = (list: string) =>
        all
          .map((chain) =>
            titles(chain.reduce((inner, one) => `(${one.replace('LIST', inner)})`, list)),
          )
          .join('\n')
      const site = new TestSite({
        ...BARE,
        ...Object.fromEntries(
          pages.map(([x, y], at) => [
            `content/p${at}.md`,
            page(at % 4 ? `x: ${x}; y: ${y}` : `x: ${x}`),
          ]),
        ),
        'content/query.hbs': `---\nindexed: false\n---\n${on('(pages)')}`,
        'content/plain.hbs': `---\nindexed: false\n---\n${on('(last (pages) 99)')}`,
      })
      assert.deepEqual((await site.build()).errors, [])
      assert.equal(site.output('query.html'), site.output('plain.html'))
    },
  )
  await fc.assert(property, propertyOptions(10))
})
