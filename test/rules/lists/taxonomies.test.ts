import assert from 'node:assert/strict'
import { test } from 'node:test'
import { BARE, builtSite, errorsOf, said } from '../../support/site.ts'

const post = (day: number, keys: string, text = 'Text.') =>
  `---\ndate: 2024-01-${String(day).padStart(2, '0')}\n${keys}\n---\n${text}`
const settings = (taxonomies: string, more = '') =>
  `search: false\nsitemap: false\ntheme: false\nurl: https://example.org/\ntaxonomies: ${taxonomies}\n${more}`
const FOOD = {
  'sitegraph.yaml': settings('{ authors: {}, cuisine: { path: food, title: Cuisines } }'),
  'templates/page.hbs': '{{#each page.terms.cuisine}}{{name}}={{url}} {{/each}}',
  'templates/list.hbs':
    '{{page.title}}:{{page.content}}{{#each list.items}}[{{title}}]{{/each}}{{#each list.below}}({{title}}){{/each}}',
  'templates/terms.hbs':
    '{{page.title}}:{{page.content}}{{#each list.items}}{{title}}×{{count}} {{/each}}',
  'content/curry.md': post(1, 'cuisine: Asian/Thai\nauthor: Ada'),
  'content/sushi.md': post(2, 'cuisine: [Asian/Japanese, Fish]\nauthors: [Ada, { name: Bo }]'),
}

test('each key gets a page of terms, and each term a list and a feed', async () => {
  const site = await builtSite(FOOD)
  assert.deepEqual(
    site.outputs().filter((file) => /^(food|authors)\/.*\w$/.test(file)),
    [
      'authors/ada',
      'authors/bo',
      'authors',
      'food/asian',
      'food/asian/japanese',
      'food/asian/thai',
      'food/fish',
      'food',
    ]
      .flatMap((folder) => [
        `${folder}/index.html`,
        ...(folder.includes('/') ? [`${folder}/rss.xml`] : []),
      ])
      .sort(),
  )
  assert.equal(site.output('food/index.html'), 'Cuisines:Asian×2 Fish×1 ')
  assert.equal(site.output('food/asian/index.html'), 'Asian:[Sushi][Curry](Japanese)(Thai)')
  assert.equal(site.output('authors/index.html'), 'Authors:Ada×2 Bo×1 ')
  assert.equal(site.output('sushi.html'), 'Asian/Japanese=/food/asian/japanese/ Fish=/food/fish/ ')
  assert.equal(site.output('food/asian/rss.xml').match(/<item>/g).length, 2)
})

test('a new term renders its page and the lists that it joins', async () => {
  const site = await builtSite(FOOD)
  site.write('content/curry.md', post(1, 'cuisine: [Asian/Thai, Fish]\nauthor: Ada'))
  const { ran, written } = await site.rebuild()
  assert.deepEqual(ran, { feed: 1, list: 2, page: 1 })
  assert.deepEqual(written, [
    'curry.html',
    'food/fish/index.html',
    'food/fish/rss.xml',
    'food/index.html',
  ])
})

test('a page at the address of a term or a taxonomy gives it a title and a text', async () => {
  const site = await builtSite({
    ...FOOD,
    'content/food/fish.md': '---\ntitle: Seafood\n---\nFresh.',
  })
  assert.equal(site.output('food/fish/index.html'), 'Seafood:<p>Fresh.</p>[Sushi]')
  assert.equal(site.output('food/index.html'), 'Cuisines:Asian×2 Seafood×1 ')
  assert.match(site.output('food/fish/rss.xml'), /<title>Seafood · /)
  site.write('content/food/fish.md', '---\ntitle: Seafood\n---\nSmoked.')
  assert.deepEqual((await site.rebuild()).written, ['food/fish/index.html'])
  site.write('content/food/index.md', '---\ntitle: Kitchens\n---\nAll.')
  await site.rebuild()
  assert.equal(site.output('food/index.html'), 'Kitchens:<p>All.</p>Asian×2 Seafood×1 ')
  site.remove('content/food')
  await site.rebuild()
  assert.equal(site.output('food/fish/index.html'), 'Fish:[Sushi]')
})

test('tags and categories can be moved, nested and switched off', async () => {
  const site = await builtSite({
    ...FOOD,
    'sitegraph.yaml': settings('{}'),
    'templates/page.hbs':
      '{{tagUrl "CI/CD"}}|{{categoryUrl "x"}}|{{#each (pages tag="ci")}}{{title}}{{/each}}|{{page.categories}}',
    'content/a.md': post(3, 'tags: [CI/CD]\ncategories: x'),
  })
  assert.equal(site.output('a.html'), '/tags/ci-cd/|/categories/x/||x')
  site.write(
    'sitegraph.yaml',
    settings('{ tags: { path: topics, nested: true, feed: false }, categories: false }'),
  )
  await site.rebuild()
  assert.equal(site.output('a.html'), '/topics/ci/cd/||A|x')
  assert.deepEqual(
    site.outputs().filter((file) => /^(tags|topics|categories).*\w$/.test(file)),
    ['topics/ci/cd/index.html', 'topics/ci/index.html', 'topics/index.html'],
  )
})

test('a folder named tags keeps its own list unless the settings name that taxonomy', async () => {
  const site = await builtSite({
    ...FOOD,
    'sitegraph.yaml': settings('{}'),
    'content/tags/price.md': post(3, 'tags: [web]'),
  })
  assert.equal(site.output('tags/index.html'), 'Tags:[Price]')
  assert.ok(site.has('public/tags/price.html'))
})

test('templates get all terms with their counts, and a page renders only if those change', async () => {
  const site = await builtSite({
    ...FOOD,
    'templates/page.hbs':
      '{{#each (terms "cuisine")}}{{name}}:{{count}}:{{url}}:{{pages.[0].title}} {{/each}}',
  })
  assert.equal(
    site.output('curry.html'),
    'Asian:2:/food/asian/:Sushi Asian/Japanese:1:/food/asian/japanese/:Sushi Asian/Thai:1:/food/asian/thai/:Curry Fish:1:/food/fish/:Sushi ',
  )
  site.write('content/other.md', post(3, 'author: Bo'))
  assert.equal((await site.rebuild()).ran.page, 1)
})

test('each language has its own terms, and may have its own path and title', async () => {
  const site = await builtSite({
    ...FOOD,
    'sitegraph.yaml': settings(
      '{ cuisine: {} }',
      'languages: { de: { taxonomies: { cuisine: { path: kueche, title: Küchen } } }, fr: {} }',
    ),
    'content/curry.de.md': post(1, 'cuisine: Thailändisch'),
    'content/curry.fr.md': post(1, 'cuisine: Thaï'),
  })
  assert.equal(site.output('de/kueche/index.html'), 'Küchen:Thailändisch×1 ')
  assert.equal(site.output('fr/cuisine/index.html'), 'Cuisine:Thaï×1 ')
  assert.ok(site.has('public/de/kueche/thailändisch/rss.xml'))
})

test('terms stay text, and cannot lead out of the output', async () => {
  const site = await builtSite({
    'sitegraph.yaml': 'url: https://example.org/\ntaxonomies: { kind: {} }',
    'content/a.md': post(
      1,
      'kind: ["<img src=x onerror=y>", "./.git", __proto__, constructor, "/", 1.10, "a\\\\b"]',
    ),
  })
  assert.deepEqual(site.report.warnings, [])
  for (const file of site.outputs().filter((one) => /\.(html|xml)$/.test(one)))
    assert.doesNotMatch(site.output(file), /<img src=x/, file)
  assert.deepEqual(
    site.outputs().flatMap((file) => /^kind\/(.*)\/index.html/.exec(file)?.[1] ?? []),
    ['1-10', '2f', 'a-b', 'constructor', 'dot/dot-git', 'dot', 'img-src-x-onerror-y', 'proto'],
  )
  site.write('content/a.md', post(1, 'kind: a/../../../b'))
  assert.deepEqual(said((await site.build()).errors), [
    'content/a.md:3: "a/../../../b" leads outside the site',
  ])
})

test('a wrong taxonomy is an error at its line', async () => {
  const of = (taxonomies: string) =>
    errorsOf({ 'sitegraph.yaml': `title: T\ntaxonomies:\n  ${taxonomies}`, 'content/a.md': 'A' })
  assert.deepEqual(await of('a: { path: ../up }'), [
    'sitegraph.yaml:3: "../up" leads outside the site',
  ])
  assert.deepEqual(await of('a: { path: / }'), [
    'sitegraph.yaml:3: a cannot be published at the top of the site',
  ])
  assert.deepEqual(await of('a: { path: tags/a }'), [
    'sitegraph.yaml:3: a and tags would share the folder tags/',
  ])
  const site = await builtSite({ ...BARE, 'content/a.md': 'A' })
  site.write('templates/page.hbs', '\n{{#each (terms "tag")}}{{/each}}')
  const [error] = (await site.build()).errors
  assert.deepEqual(
    [error.file, error.line, error.hint],
    ['templates/page.hbs', 2, 'Did you mean "tags"?'],
  )
})

test('the archive can have a page for each year and month', async () => {
  const site = await builtSite({
    ...FOOD,
    'sitegraph.yaml': settings('{}', 'archive: month'),
    'content/old.md': '---\ndate: 2023-12-31T23:30:00-05:00\n---\n',
  })
  assert.equal(site.output('archive/index.html'), 'Archive:[Sushi][Old][Curry](2024)(2023)')
  assert.equal(site.output('archive/2023/index.html'), '2023:[Old](December 2023)')
  assert.equal(site.output('archive/2024/01/index.html'), 'January 2024:[Sushi][Curry]')
  site.write('content/new.md', post(9, ''))
  assert.deepEqual(
    (await site.rebuild()).written.filter((file) => file.startsWith('archive')),
    ['archive/2024/01/index.html', 'archive/2024/index.html', 'archive/index.html'],
  )
})
