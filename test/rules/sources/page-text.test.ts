import assert from 'node:assert/strict'
import fs from 'node:fs'
import { test } from 'node:test'
import { BARE, said, TestSite } from '../../support/site.ts'

const text = (word: string) => `---\ntitle: Ça\n---\n\n${word} 😀 "é"\n`

/** Built by another process, so that this one holds none of its texts. */
function builtElsewhere(page: string | Uint8Array) {
  const site = new TestSite({ ...BARE, 'content/a.md': page })
  assert.equal(site.run(['build']).status, 0)
  site.write('sitegraph.yaml', 'search: false\nmarkdown: { extensions: [gfm] }')
  return site
}

const SAVED_AS = {
  plain: (page) => page,
  windows: (page) => `\ufeff${page.replaceAll('\n', '\r\n')}`,
  wide: (page) => Buffer.from(`\ufeff${page}`, 'utf16le'),
}

for (const [name, save] of Object.entries(SAVED_AS)) {
  test(`a page’s text is read from its file when it is needed again: ${name}`, async () => {
    const site = builtElsewhere(save(text(name)))
    assert.equal((await site.rebuild()).ran.markdown, 1)
    assert.equal(site.output('a.html').trim(), `<p>${name} 😀 &quot;é&quot;</p>`)
    assert.deepEqual((await site.build()).ran, {})
  })
}

test('a save just before that read publishes no part of the wrong text', async (t) => {
  const site = builtElsewhere(text('before'))
  const [file, published] = [site.path('content/a.md'), site.output('a.html')]
  const read = fs.readFileSync
  const mock = t.mock.method(fs, 'readFileSync', (...args) => {
    if (args[0] === file) fs.writeFileSync(file, text('x'))
    return read(...args)
  })
  const { errors } = await site.build()
  mock.mock.restore()
  assert.deepEqual(said(errors), ['content/a.md: it changed while the build was reading it'])
  assert.equal(site.output('a.html'), published)
  assert.deepEqual((await site.rebuild()).errors, [])
  assert.match(site.output('a.html'), /^<p>x /)
})
