import assert from 'node:assert/strict'
import { test } from 'node:test'
import fc from 'fast-check'
import { loadDriver } from '../../../cache/driver.ts'
import { relatedPlaces } from '../../../rules/lists/related.step.ts'
import { propertyOptions } from '../../support/property.ts'
import { BARE, builtSite } from '../../support/site.ts'

const post = (day: number, tags: string) =>
  `---\ndate: 2024-01-${String(day).padStart(2, '0')}\ntags: [${tags}]\n---\n`
const LINKED = {
  ...BARE,
  'sitegraph.yaml': 'search: false\nmarkdown: { extensions: [default, wikilinks] }',
  'templates/page.hbs': '{{page.content}}{{#each page.backlinks}}<{{title}}>{{/each}}',
  'content/a.md': 'A',
  'content/b.md': '[One](a.md), [two](/a.html#top) and [itself](b.md).',
  'content/c.md': '[[A]] and {{< relref "b" >}}',
  'content/d.md': 'D',
  'content/draft.md': '---\ndraft: true\n---\n[A](a.md)',
  'content/hidden.md': '---\nindexed: false\n---\n[A](a.md)',
}

test('backlinks are the listed pages whose text links here', async () => {
  const site = await builtSite(LINKED)
  assert.equal(site.output('a.html'), '<p>A</p><B><C>')
  assert.match(site.output('b.html'), /<\/p><C>$/)
})

test('a new link renders only its two ends', async () => {
  const site = await builtSite(LINKED)
  site.write('content/d.md', '[C](c.md)')
  const { ran, written } = await site.rebuild()
  assert.deepEqual([ran, written], [{ markdown: 1, page: 2 }, ['c.html', 'd.html']])
  site.write('content/d.md', 'More words, and\n\n[C](c.md)')
  assert.deepEqual((await site.rebuild()).ran, { markdown: 1, page: 1 })
})

test('a template page or a shortcode may show backlinks', async () => {
  const site = await builtSite({
    ...LINKED,
    'templates/shortcodes/back.hbs':
      '{{#each page.backlinks}}<a href="{{url}}">{{title}}</a>{{/each}}',
    'content/d.md': '[E](e.hbs) {{< back >}}',
    'content/e.hbs': '{{#each page.backlinks}}<a href="{{url}}">{{title}}</a>{{/each}}',
    'content/a.md': '[D](d.md)',
  })
  assert.equal(site.output('e.html'), '<a href="/d.html">D</a><D>')
})

test('a rarer term counts for more, and then the nearer date', async () => {
  const site = await builtSite({
    ...BARE,
    'templates/page.hbs': '{{#each page.related}}{{title}} {{/each}}',
    'content/a.md': post(10, 'common, rare'),
    'content/both.md': post(1, 'common, rare'),
    'content/rare.md': post(2, 'Rare'),
    'content/far.md': post(20, 'common'),
    'content/near.md': post(9, 'common'),
    'content/other.md': post(10, 'other'),
  })
  assert.deepEqual([site.output('a.html'), site.output('other.html')], ['Both Rare Near Far ', ''])
})

test('a new post renders only the pages whose shown results change', async () => {
  const site = await builtSite({
    ...BARE,
    ...Object.fromEntries(
      Array.from({ length: 8 }, (_, at) => [`content/p${at}.md`, post(at * 3 + 1, 'x')]),
    ),
    'templates/page.hbs':
      '{{#if page.related}}{{#each (first page.related 2)}}{{title}}{{/each}}{{/if}}',
  })
  site.write('content/new.md', post(23, 'x'))
  const { ran, written } = await site.rebuild()
  assert.deepEqual(
    [ran.page, written.filter((file) => /^(p\d|new)/.test(file))],
    [2, ['new.html', 'p7.html']],
  )
})

test('a site that reads neither runs none of their steps, and its own keys stay its own', async () => {
  const site = await builtSite({
    ...BARE,
    'templates/page.hbs': '{{page.related}}',
    'content/a.md': `${post(1, 'x').slice(0, -4)}related: mine\n---\n[B](b.md)`,
    'content/b.md': post(2, 'x'),
  })
  assert.deepEqual([site.output('a.html'), site.output('b.html')], ['mine', ''])
  const db = new (loadDriver())(site.path('.sitegraph/cache.db'))
  const keys = db.prepare('SELECT key FROM nodes').pluck().all()
  db.close()
  assert.deepEqual(
    keys.filter((key) => /^(related|backlinks|link-targets|ties):/.test(key)),
    [],
  )
})

test('the search among neighbours finds what comparing all pages would', () => {
  const pages = fc.array(fc.uniqueArray(fc.constantFrom(...'abcdefgh'), { maxLength: 6 }), {
    maxLength: 90,
    size: 'max',
  })
  const property = fc.property(pages, (terms) => {
    const count = (term: string) => terms.filter((own) => own.includes(term)).length
    const expected = terms.map((own, place) =>
      terms
        .map((other, at) => ({
          at,
          shared: other
            .filter((term) => own.includes(term))
            .map(count)
            .sort((a, b) => a - b),
        }))
        .map(({ at, shared }) => ({ at, score: shared.reduce((sum, one) => sum + 1 / one, 0) }))
        .filter(({ at, score }) => at !== place && score > 0)
        .sort(
          (a, b) =>
            b.score - a.score || Math.abs(a.at - place) - Math.abs(b.at - place) || a.at - b.at,
        )
        .slice(0, 10)
        .map(({ at }) => at),
    )
    assert.deepEqual(
      relatedPlaces(
        terms.map((_, at) => ({ time: -at })),
        terms,
      ),
      expected,
    )
  })
  fc.assert(property, propertyOptions(100))
})
