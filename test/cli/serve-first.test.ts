import assert from 'node:assert/strict'
import fs from 'node:fs'
import { type TestContext, test } from 'node:test'
import { inBrowser, newPage } from '../support/browser.ts'
import { TestSite } from '../support/site.ts'
import { serve, until } from './watch-process.ts'

const PAGES = 100

/** While the file `slow` is there, each page takes so long that the whole site outlasts a test's patience. */
async function served(t: TestContext) {
  const pages = Array.from({ length: PAGES }, (_, at) => [
    `content/p${at}.md`,
    `# P\n\nText ${at}.`,
  ])
  const site = new TestSite({
    ...Object.fromEntries(pages),
    'sitegraph.yaml': 'search: false\npaginate: 2',
    'templates/page.hbs': '<body>One {{page.content}}{{dawdle}}</body>',
    'templates/list.hbs': '<body>One list{{dawdle}}</body>',
  })
  site.write(
    'templates/helpers/dawdle.ts',
    `export default () => {
      if (process.getBuiltinModule('node:fs').existsSync(${JSON.stringify(site.path('slow'))}))
        Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 400)
      return ''
    }`,
  )
  t.after(() => site.remove('slow'))
  const server = await serve(t, site)
  const builds = () => server.stdout.match(/^Wrote/gm).length
  const slowly = (...templates: string[]) => {
    site.write('slow', '')
    for (const name of templates) site.edit(`templates/${name}.hbs`, 'One', 'Two')
  }
  const finish = async () => {
    assert.equal(builds(), 1, 'the whole site was built first')
    site.remove('slow')
    await until(() => builds() === 2)
    assert.deepEqual(site.snapshot('.sitegraph/preview/public'), (await site.cleanBuild()).files)
  }
  return { site, server, slowly, finish }
}

test('a requested page goes to the front, and is never stale', async (t) => {
  const { server, slowly, finish } = await served(t)
  slowly('page', 'list')
  for (const path of ['p7.html', 'p99', 'page/30.html', ''])
    assert.match(await server.text(path), /Two/, path)
  await finish()
  assert.match(server.stdout, /Wrote 150 files.*\(ran 50 list, 100 page\)/)
})

test('a newer save does not wait for the old work', async (t) => {
  const { site, server, slowly, finish } = await served(t)
  slowly('page')
  assert.match(await server.text('p1.html'), /Two/)
  for (const words of ['Newer', 'Newest']) {
    site.write('p1.tmp', `# P\n\n${words}.`)
    fs.renameSync(site.path('p1.tmp'), site.path('content/p1.md'))
    assert.match(await server.text('p1.html'), new RegExp(`Two.*${words}`, 's'))
  }
  site.remove('content/p2.md')
  site.write('content/p2/index.md', 'Moved.')
  assert.equal((await server.get('p2')).headers.get('location'), '/p2/')
  const gone = server.get('p2.html')
  await finish()
  assert.equal((await gone).status, 404)
})

test('an open page is reloaded first, and once', inBrowser, async (t) => {
  const { server, slowly, finish } = await served(t)
  const page = await newPage()
  t.after(() => page.close())
  const listening = page.waitForResponse(/events/)
  await page.goto(`${server.url}p50.html`)
  await listening
  slowly('page')
  await page.getByText('Two').waitFor()
  await page.evaluate('window.isReloaded = true')
  await finish()
  assert.equal(await page.evaluate('window.isReloaded'), true)
  assert.match(server.stdout, /Wrote 100 files/)
})
