import assert from 'node:assert/strict'
import { test } from 'node:test'
import { Folder } from '../support/folder.ts'
import { BARE, builtSite } from '../support/site.ts'

const FILES = { ...BARE, 'content/a.md': '# A\n\nOld.', 'static/x.txt': 'x', 'static/y.txt': 'y' }

const WAYS = {
  'the output folder is kept': () => ({}),
  'there is no output folder': (site) => site.remove('public'),
  'the build is clean': () => ({ clean: true }),
  'the output goes somewhere else': () => ({ out: new Folder().path('www') }),
  'the build is clean and goes somewhere else': () => ({ clean: true, out: new Folder().root }),
  'it is a dry run': () => ({ dryRun: true }),
}

for (const [way, prepare] of Object.entries(WAYS)) {
  test(`changed and gone hold only the differences when ${way}`, async () => {
    const site = await builtSite(FILES)
    assert.deepEqual([site.report.changed, site.report.gone], [site.outputs(), []])
    site.edit('content/a.md', 'Old', 'New')
    site.rename('static/y.txt', 'static/z.txt')
    const { changed, gone } = await site.build(prepare(site))
    assert.deepEqual([changed, gone], [['a.html', 'z.txt'], ['y.txt']])
  })
}

test('a folder outside the site that is gone still gives the differences', async () => {
  const away = new Folder()
  const site = await builtSite(FILES, { out: away.path('www') })
  away.remove('www')
  site.remove('static/y.txt')
  const { changed, gone } = await site.build()
  assert.deepEqual([changed, gone], [[], ['y.txt']])
})

test('a restored output has not changed, and a broken page is not gone', async () => {
  const site = await builtSite(FILES)
  site.write('public/x.txt', 'tampered')
  site.write('content/a.md', '---\ndate: never\n---')
  const { written, changed, gone } = await site.build()
  assert.deepEqual([written, changed, gone], [['x.txt'], [], []])
})
