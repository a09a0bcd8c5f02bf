import assert from 'node:assert/strict'
import { test } from 'node:test'
import { builtSite } from '../../support/site.ts'

const linkIn = (html, rel) => new RegExp(`rel="${rel}" href="([^"]*)"`).exec(html)?.[1]

test('Previous and Next follow nav across folders, and page.next keeps its meaning', async () => {
  const site = await builtSite({
    'sitegraph.yaml': 'nav: [a.md, c.md, {More: [guide/d.md]}, b.md]',
    'templates/theme-footer.hbs': '<footer>{{page.next.url}}</footer>',
    ...Object.fromEntries(['a', 'b', 'c', 'guide/d'].map((name) => [`content/${name}.md`, ''])),
  })
  assert.deepEqual(
    ['a', 'c', 'guide/d', 'b'].map((name) =>
      ['prev', 'next'].map((rel) => linkIn(site.output(`${name}.html`), rel)),
    ),
    [
      [undefined, '/c.html'],
      ['/a.html', '/guide/d.html'],
      ['/c.html', '/b.html'],
      ['/guide/d.html', undefined],
    ],
  )
  assert.match(site.output('a.html'), /<footer>\/b.html</)
})

test('a page beside a folder of its name is in the menu once', async () => {
  const site = await builtSite({
    'sitegraph.yaml': 'urls: pretty',
    'templates/page.hbs': '{{#each nav}}{{url}}({{#each children}}{{url}}{{/each}}){{/each}}',
    'content/conf.md': '',
    'content/conf/a.md': '',
  })
  assert.equal(site.output('conf/a/index.html'), '/conf/(/conf/a/)')
})

test('an index page that lists its series is not followed by the same list', async () => {
  const site = await builtSite({
    'content/book/index.md': '1. [Two](two.md)\n2. [One](one.md)',
    'content/book/one.md': '',
    'content/book/two.md': '',
    'content/book/extra.md': '',
  })
  const main = /<main.*sg-nearby/s.exec(site.output('book/index.html'))[0]
  assert.deepEqual(main.match(/\w+(?=\.html)/g), ['two', 'one', 'extra'])
})
