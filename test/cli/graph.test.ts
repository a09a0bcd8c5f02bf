import assert from 'node:assert/strict'
import { test } from 'node:test'
import { pathToFileURL } from 'node:url'
import { inBrowser, newPage } from '../support/browser.ts'
import { TestSite } from '../support/site.ts'

function built(files: Record<string, string>) {
  const site = new TestSite({
    'sitegraph.yaml': 'search: false',
    'templates/page.hbs': '{{page.content}}',
    'content/index.md': '',
    ...files,
  })
  assert.equal(site.run(['build']).status, 0)
  return site
}

/** The labels of a Graphviz text's boxes, without their times. */
function labels(dot: string) {
  const found = [...dot.matchAll(/^ {2}n\d+ \[label="(.*)", shape/gm)]
  return found.map(([, label]) => label.replace(/ in [\d.]+ m?s/, '').replace('\\n', ': ')).sort()
}

test('the last build is what changed, what ran and what was written', () => {
  const site = built({ 'content/a.md': '# A\n\nIntro.\n\nOld.', 'content/b.md': '# B' })
  site.edit('content/a.md', 'Old', 'Odd')
  site.run(['build'])
  const dot = site.run(['graph', '--dot']).stdout
  assert.deepEqual(labels(dot), [
    'a.html: output · written',
    'content/a.md: file · changed',
    'content/a.md: page · ran',
    'the text of content/a.md: text · ran',
  ])
  assert.equal(dot.match(/ -> /g)?.length, 3)
  assert.match(dot, /text · ran in [\d.]+ m?s/)

  const other = labels(site.run(['graph', '/b.html', '--dot']).stdout)
  for (const label of ['b.html: output', 'templates/page.hbs: file', 'content/b.md: page'])
    assert.ok(other.includes(label), label)
  const readers = labels(site.run(['graph', 'templates/page.hbs', '--dot']).stdout)
  assert.deepEqual(
    readers.filter((label) => label.includes(': output')),
    ['a.html: output · written', 'b.html: output'],
  )
})

test('many of a kind are one box, and the file goes into the cache', () => {
  const pages = Array.from({ length: 119 }, (_, at) => [`content/p${at}.md`, `# Page ${at}`])
  const site = built(Object.fromEntries(pages))
  assert.ok(labels(site.run(['graph', '--dot']).stdout).includes('120 texts: 120 ran'))
  assert.equal(site.run(['graph']).stdout, `Wrote ${site.path('.sitegraph/graph.html')}\n`)
  assert.match(site.read('.sitegraph/graph.html'), /… and 20 more/)
})

test("a file's name is text in Graphviz", () => {
  const site = built({ 'static/"] &lt;.txt': '' })
  assert.match(
    site.run(['graph', '"] &lt;.txt', '--dot']).stdout,
    /\[label="\\"\] &amp;lt;\.txt\\n/,
  )
})

test('the page needs no other file, shows names as text and opens details', inBrowser, async () => {
  const name = '<img src=x>.txt'
  const site = built({ [`static/${name}`]: '' })
  site.run(['graph', name, '--out', 'pictures/g.html'])
  const page = await newPage()
  const requests: string[] = []
  page.on('request', (request) => requests.push(request.url()))
  await page.goto(pathToFileURL(site.path('pictures/g.html')).href)
  assert.equal(await page.locator('h1').innerText(), `The inputs of ${name}`)
  assert.equal(await page.locator('img').count(), 0)
  await page.locator('svg a.output').click()
  assert.match(await page.locator('details[open]').innerText(), /Reads: the copy of static\/<img/)
  assert.equal(requests.length, 1)
})

test('a site that has not been built, or an unknown target, is explained', () => {
  const unbuilt = new TestSite({ 'a.md': '' }).run(['graph'])
  assert.deepEqual(
    [unbuilt.status, unbuilt.stderr.split('\n')[0]],
    [1, 'error this site has not been built'],
  )
  const { status, stderr } = built({ 'content/about.md': '' }).run(['graph', 'abuot.html'])
  assert.equal(status, 1)
  assert.match(stderr, /Did you mean about\.html/)
})

test("a feed of three posts fits a laptop's screen, in the user's words", inBrowser, async () => {
  const site = new TestSite()
  site.run(['init'])
  site.run(['build'])
  site.run(['graph', 'rss.xml', '--out', 'g.html'])
  const page = await newPage({ viewport: { width: 1440, height: 900 } })
  await page.goto(pathToFileURL(site.path('g.html')).href)
  assert.ok(await page.locator('figure').evaluate((one) => one.scrollWidth <= one.clientWidth))
  const fills = await page
    .locator('svg rect')
    .evaluateAll((all) => all.map((one) => getComputedStyle(one).fill))
  assert.ok(new Set(fills).size >= 3)
  assert.doesNotMatch(
    await page.locator('body').textContent(),
    /image-twins|feed-item|site-folders/,
  )
})
