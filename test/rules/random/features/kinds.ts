import type { Dice, Feature } from '../feature.ts'

const titles = (list: string) => `{{#each ${list}}}{{title}} {{/each}}`

const dish = (dice: Dice) =>
  [
    '---',
    dice.sometimes(2, 'title: Dish', 'title: Other dish'),
    dice.pick(['date: 2024-01-05', 'date: 2024-02-05', 'date: 2023-02-05', '']),
    dice.pick([
      'cuisine: Asian/Thai',
      'cuisine: [asian, Fish]',
      'cuisine: Fish\ntags: [web]',
      'authors: [Ada]',
      '',
    ]),
    dice.sometimes(2, 'serves: 2', 'serves: 10'),
    dice.sometimes(6, 'related: own', 'draft: true', 'indexed: false', 'llms: false'),
    dice.sometimes(
      4,
      'feed: true',
      'paginateFrom: oldest',
      'feed: true\npages: { where: "serves > 2" }',
    ),
    '---',
    dice.pick([
      'Words',
      '[a](/a.md) [soup](/dishes/soup.md)',
      '[pie](/dishes/pie.md) {{< relref "b" >}}',
    ]),
  ].join('\n')

const schema = (serves: number) => `const schema = (check) => ({ '~standard': { validate: check } })
export default {
  name: 'schemas',
  validate: {
    'content/dishes/*': schema((value) => value.serves === 'many'
      ? { issues: [{ message: 'No number', path: ['serves'] }] }
      : { value: { serves: ${serves}, ...value } }),
    'data/prices.*': schema(async (rows) => ({ value: rows.map((row) => ({ unit: ${serves}, ...row })) })),
  },
}`

export default {
  files: {
    'content/dishes/index.md': dish,
    'content/dishes/soup.md': dish,
    'content/dishes/soup.de.md': dish,
    'content/dishes/pie.md': dish,
    'content/dishes/tea.md': dish,
    'content/food/index.md': dish,
    'content/food/fish.md': dish,
    'content/food/asian/thai.md': dish,
    'content/tags/web/index.md': dish,
    'content/asked.hbs': [
      titles('(first (sort (where (pages) "serves" ">" 1) "serves" "desc") 2)'),
      `{{#each (groupBy (pages where="cuisine != Fish") "year")}}{{key}} ${titles('items')}{{/each}}`,
      `{{#each (pages)}}{{title}}: ${titles('backlinks')}/ ${titles('(first related 2)')}{{/each}}`,
      '{{#each (pages)}}{{serves}} {{#each terms.cuisine}}{{url}} {{title}} {{count}}{{/each}}{{/each}}',
      '{{#let rows=(sort data.prices "n")}}{{#each rows}}{{title}}{{n}}{{unit}}{{/each}}{{/let}}',
    ],
    'templates/theme-edit.hbs': [
      titles('page.backlinks'),
      titles('(first page.related 1)'),
      titles('(pages where=(concat "serves = " page.serves) limit=2)'),
    ],
    'data/prices.csv': ['title,n\nA,10\nB,9', 'title;n\r\nA;1,5\r\n;\r\nC;2\r\n'],
    'data/prices.tsv': ['title\tn\nT\t1'],
    'rules/schemas.ts': [schema(4), schema(6)],
  },
  broken: {
    'content/dishes/pie.md': [
      '---\nserves: many\ncuisine: ../up\n---\n',
      '---\nserves: many\n---\n',
    ],
    'data/prices.csv': ['title,n\n"A,1'],
    'rules/schemas.ts': ['export default {'],
  },
  settings: {
    taxonomies: [
      '{ cuisine: { path: food }, authors: {} }',
      '{ cuisine: { path: food, nested: false, title: Food }, tags: { path: topics }, categories: false }',
    ],
    archive: ['year', 'month'],
    paginateFrom: ['oldest'],
    paginate: ['1'],
    fallback: ['true'],
    languages: ['{ de: { fallback: true, taxonomies: { cuisine: { path: essen } } } }'],
    extras: ['[llms]'],
  },
} satisfies Feature
