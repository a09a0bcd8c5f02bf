import assert from 'node:assert/strict'
import fs from 'node:fs'
import { test } from 'node:test'
import { BARE, builtSite, said, TestSite } from '../../support/site.ts'

const LONG = 'я'.repeat(154)
const tooLong = (what: string, bytes: number) =>
  `${what} has a name of ${bytes} bytes, "${'я'.repeat(30)}…", and a file's name holds 255`
const BY_TITLE = { ...BARE, 'sitegraph.yaml': 'search: false\npermalinks: { posts: /:title/ }' }

test('a title too long for a file name is an error in its page, which a slug mends', async () => {
  const site = new TestSite({
    ...BY_TITLE,
    'content/posts/a.md': `---\ntitle: ${LONG}\n---`,
    'content/posts/b.md': '---\ntitle: Short\nslug: unused\n---',
  })
  const { errors } = await site.rebuild()
  assert.deepEqual(said(errors), [`content/posts/a.md: ${tooLong('its address', 308)}`])
  assert.match(errors[0].hint, /slug/)
  assert.equal(site.output('posts/index.html'), '[Short]')

  site.edit('content/posts/a.md', 'title:', 'slug: brief\ntitle:')
  assert.deepEqual((await site.rebuild()).errors, [])
  assert.ok(site.has('public/brief/index.html') && site.has('public/short/index.html'))
})

test('so is a long slug, path, category or source name, each with its own remedy', async () => {
  const name = 'я'.repeat(126)
  const site = new TestSite({
    ...BARE,
    'content/a.md': `---\nslug: ${LONG}\n---`,
    'content/b.md': `---\npath: /${LONG}/b/\nslug: b\n---`,
    'content/c.md': `---\npath: /:categories/:slug/\ncategories: [${LONG}]\n---`,
    [`content/${name}.md`]: '',
  })
  const { errors } = await site.rebuild()
  assert.deepEqual(
    errors.map(({ file, hint }) => [file, hint]),
    [
      ['content/a.md', 'Give the page a short slug, as in "slug: my-page".'],
      ['content/b.md', 'Give the page a shorter path.'],
      ['content/c.md', 'Give the page a shorter path.'],
      [`content/${name}.md`, 'Give the page a short slug, as in "slug: my-page".'],
    ],
  )
})

test('a long alias is an error at its line, and its page and other aliases are published', async () => {
  const site = new TestSite({ ...BARE, 'content/a.md': `---\naliases:\n- old\n- ${LONG}\n---` })
  const { errors } = await site.rebuild()
  assert.deepEqual(said(errors), [`content/a.md:4: ${tooLong('this alias', 308)}`])
  assert.ok(site.has('public/a.html') && site.has('public/old/index.html'))
})

test('a name of 255 bytes fits, and so does any tag', async () => {
  const slug = 'я'.repeat(125)
  const site = await builtSite({
    ...BARE,
    'content/a.md': `---\nslug: ${slug}\ntags: [${'𠀀'.repeat(200)}]\n---`,
  })
  assert.ok(site.has(`public/${slug}.html`) && site.has(`public/tags/${'𠀀'.repeat(60)}`))
})

test('any other output with too long a name is blamed on what made it', async () => {
  const site = new TestSite({
    ...BARE,
    'content/a.md': '',
    'rules/x.ts': `export default { name: 'x', build: (ctx) => ctx.emit('${LONG}/a.txt', '') }`,
  })
  const { errors } = await site.build()
  assert.deepEqual(said(errors), [`rules/x.ts: ${LONG}/a.txt cannot be written: name too long`])
  assert.match(errors[0].hint, /shorter/)
  assert.ok(site.has('public/a.html'))
})

for (const [code, remedy] of [
  ['ENOSPC', /^Free some space/],
  ['EACCES', /^Check the permissions/],
  ['EBUSY', /^Close the program/],
  ['EILSEQ', /another name/],
  ['EIO', /^$/],
]) {
  test(`a write that fails with ${code} gets the remedy for that, if there is one`, async (t) => {
    const site = await builtSite({ ...BARE, 'content/a.md': 'Old' })
    site.write('content/a.md', 'New')
    t.mock.method(fs, 'renameSync', () => {
      throw Object.assign(new Error(`${code}: refused, rename`), { code, syscall: 'rename' })
    })
    const [{ hint = '' }] = (await site.build()).errors
    assert.match(hint, remedy)
  })
}

const UNFIT_FOR_WINDOWS = {
  'sitegraph.yaml': 'search: false\nurl: https://example.org/',
  'content/a.md': '---\ntitle: Pan con tomate\ndate: 2024-01-05\ntags: [con, console]\n---',
  'content/b.md': '---\ntitle: B\naliases:\n- old\n- old?x\n---',
  'content/aux/c.md': '',
  'content/d.md': '---\npath: /etc./\n---',
  'static/NUL.tar.gz': '',
  'static/com10.txt': '',
}

test('check finds each name that Windows cannot hold, once, where it was written', () => {
  const { status, stdout } = new TestSite(UNFIT_FOR_WINDOWS).run(['check', '--json'])
  const { findings, errors, warnings } = JSON.parse(stdout)
  assert.deepEqual([status, errors, warnings], [1, [], []])
  assert.deepEqual(said(findings), [
    'content/a.md:4: tags/con cannot be written on Windows, where "con" is the name of a device',
    'content/aux/c.md: aux cannot be written on Windows, where "aux" is the name of a device',
    'content/b.md:5: old?x cannot be written on Windows, where a name cannot hold "?"',
    'content/d.md:2: etc. cannot be written on Windows, where a name cannot end in a dot',
    'static/NUL.tar.gz: NUL.tar.gz cannot be written on Windows, where "NUL" is the name of a device',
  ])
  assert.deepEqual(
    [findings[0].kind, findings[0].outputs],
    ['name', ['tags/con/index.html', 'tags/con/rss.xml']],
  )
})

test('on Windows each is an error, and the rest of the site is written', async (t) => {
  const site = new TestSite({ ...UNFIT_FOR_WINDOWS, 'sitegraph.yaml': 'search: false' })
  await site.cleanBuild()
  const { platform } = process
  t.after(() => Object.defineProperty(process, 'platform', { value: platform }))
  Object.defineProperty(process, 'platform', { value: 'win32' })
  const { errors } = await site.build()
  assert.deepEqual(
    said(errors).map((error) => error.replace(/ cannot be written on Windows, where .*/, '')),
    [
      'content/aux/c.md: aux',
      'content/b.md: old?x',
      'content/d.md: etc.',
      'static/NUL.tar.gz: NUL.tar.gz',
      'the index of aux/: aux',
      'the index of tags/con/: tags/con',
    ],
  )
  assert.deepEqual(
    site.outputs().filter((file) => /con|old|aux|etc|NUL|com/.test(file)),
    ['com10.txt', 'old/index.html', 'tags/console/index.html'],
  )
  assert.deepEqual((await site.build()).errors, errors)
})
