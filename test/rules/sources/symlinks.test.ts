import assert from 'node:assert/strict'
import { test } from 'node:test'
import { BARE, said, TestSite } from '../../support/site.ts'

test('linked files and folders are followed and tracked', async () => {
  const site = new TestSite({ ...BARE, 'notes/a.md': 'One', 'notes/b.md': 'Two' })
  site.link('content/a.md', '../notes/a.md')
  site.link('content/all', '../notes')
  await site.build()
  site.write('notes/a.md', 'Uno')
  assert.deepEqual((await site.rebuild()).written, ['a.html', 'all/a.html'])
  site.remove('content/a.md')
  site.link('content/a.md', '../notes/b.md')
  await site.rebuild()
  assert.match(site.output('a.html'), /Two/)
})

test("a dangling link and a loop are warnings, and an editor's lock is not", async () => {
  const site = new TestSite({ ...BARE, 'content/x/a.md': '' })
  site.link('content/gone.md', 'nowhere.md')
  site.link('content/self', 'self')
  site.link('content/x/up', '..')
  site.link('content/.#a.md', 'user@host.1')
  assert.deepEqual(said((await site.build()).warnings), [
    'content/gone.md: this symlink leads nowhere, so it was skipped',
    'content/self: this symlink leads nowhere, so it was skipped',
    'content/x/up: this symlink leads to a folder that holds it, so it was skipped',
  ])
  site.write('content/nowhere.md', '')
  assert.ok((await site.rebuild()).written.includes('gone.html'))
})

test("a link may reach the site's repository, and beyond it only with outsideSymlinks", async () => {
  const site = new TestSite({ 'repo/.git/HEAD': '', 'repo/README.md': '', 'secret.md': '' })
  site.link('repo/www/content/in.md', '../../README.md')
  site.link('repo/www/content/out.md', '../../../secret.md')
  site.link('repo/www/static/out.txt', '../../../secret.md')
  site.root = site.path('repo/www')
  const { warnings } = await site.build()
  assert.deepEqual(
    warnings.map(({ file }) => file),
    ['content/out.md', 'static/out.txt'],
  )
  assert.deepEqual(
    ['in.html', 'out.html', 'out.txt'].map((file) => site.has(`public/${file}`)),
    [true, false, false],
  )
  site.write('sitegraph.yaml', 'outsideSymlinks: true')
  assert.deepEqual((await site.rebuild()).warnings, [])
  assert.ok(site.has('public/out.txt'))
})
