import assert from 'node:assert/strict'
import fs from 'node:fs'
import { test } from 'node:test'
import { ignoreCaseIn } from '../support/case-blind-disk.ts'
import type { Files } from '../support/folder.ts'
import { BARE, builtSite, said, TestSite } from '../support/site.ts'

const PAGES = { ...BARE, 'content/about.md': 'About', 'content/news.md': 'News' }
const THEIRS = { 'about.html': 'theirs', 'news.html': 'theirs too', 'shop/cart.html': 'cart' }
const IN_THE_WAY = 'would replace this file, which sitegraph did not write'

const under = (folder: string, files: Files) =>
  Object.fromEntries(Object.entries(files).map(([file, text]) => [`${folder}/${file}`, text]))

/** A folder that holds a site in `site/`, with room beside it. */
function withNeighbours(files: Files = {}) {
  const home = new TestSite({ ...under('site', PAGES), ...files })
  home.options = { dir: home.path('site') }
  return home
}

function assertKept(home: TestSite, folder: string, files: Files = THEIRS) {
  const found = home.snapshot(folder)
  assert.deepEqual(Object.fromEntries(Object.keys(files).map((file) => [file, found[file]])), files)
}

const replacements = {
  'the site is moved beside another folder of that name': async () => {
    const settings = { 'one/site/sitegraph.yaml': 'search: false\noutput: ../www' }
    const home = new TestSite({
      ...under('one/site', PAGES),
      ...settings,
      ...under('two/www', THEIRS),
    })
    await home.build({ dir: home.path('one/site') })
    home.rename('one/site', 'two/site')
    return { home, site: 'two/site', output: 'two/www', shown: '../www' }
  },
  'a link to the output is repointed': async () => {
    const home = withNeighbours(under('www', THEIRS))
    fs.mkdirSync(home.path('first'))
    home.link('site/public', '../first')
    await home.build()
    home.remove('site/public')
    home.link('site/public', '../www')
    return { home, site: 'site', output: 'www', shown: 'public' }
  },
  'the output folder is made anew by hand': async () => {
    const home = withNeighbours()
    await home.build()
    home.remove('site/public')
    for (const [file, text] of Object.entries(THEIRS)) home.write(`site/public/${file}`, text)
    return { home, site: 'site', output: 'site/public', shown: 'public' }
  },
}

for (const [name, replace] of Object.entries(replacements)) {
  test(`others' files stay when ${name}`, async () => {
    const { home, site, output, shown } = await replace()
    home.remove(`${site}/content/news.md`)
    for (const clean of [false, false, true]) {
      const { errors, removed } = await home.build({ dir: home.path(site), clean })
      assert.deepEqual(said(errors), [`${shown}/about.html: content/about.md ${IN_THE_WAY}`])
      assert.deepEqual(removed, [])
      assertKept(home, output)
    }
  })
}

test('in a shared folder, an output that was rewritten by hand stays when its source goes', async () => {
  const site = await builtSite({ ...PAGES, 'public/CNAME': 'example.org' })
  site.write('public/about.html', 'by hand')
  site.remove('content/about.md')
  site.remove('content/news.md')
  const { removed, warnings } = await site.build()
  assert.deepEqual(removed, ['news.html'])
  assert.deepEqual(said(warnings), [
    'public/about.html: nothing makes this any more, but it stays: sitegraph did not write it',
  ])
  assert.deepEqual((await site.build({ clean: true })).warnings, [])
  assert.equal(site.output('about.html'), 'by hand')
})

test('in a shared folder, an output that was rewritten by hand is in the way until it is moved', async () => {
  const site = await builtSite({ ...PAGES, 'public/CNAME': 'example.org' })
  site.write('public/about.html', 'by hand')
  assert.deepEqual(said((await site.build()).errors), [
    `public/about.html: content/about.md ${IN_THE_WAY}`,
  ])
  assert.equal(site.output('about.html'), 'by hand')
  site.remove('public/about.html')
  assert.deepEqual((await site.build()).written, ['about.html'])
})

test('a file that was there first and equals an output stays when the source goes', async () => {
  const site = await builtSite({ ...PAGES, 'static/CNAME': 'a.org', 'public/CNAME': 'a.org' })
  site.remove('static/CNAME')
  assert.deepEqual((await site.build()).removed, [])
  assert.equal(site.output('CNAME'), 'a.org')
})

test('a copied marker proves nothing, with a cache or without, now or later', async () => {
  for (const keepsCache of [true, false]) {
    const home = withNeighbours({ 'www/shop/cart.html': 'cart' })
    await home.build()
    home.copy('site/public', 'www')
    if (!keepsCache) home.remove('site/.sitegraph')
    const deploy = (clean: boolean) => home.build({ out: home.path('www'), clean })
    assert.deepEqual((await deploy(true)).removed, [])
    home.write('site/content/about.md', 'Changed')
    home.remove('site/content/news.md')
    const { removed, errors } = await deploy(false)
    assert.deepEqual({ removed, errors }, { removed: ['news.html'], errors: [] })
    assert.deepEqual((await deploy(true)).removed, [])
    assertKept(home, 'www', { 'shop/cart.html': 'cart', 'about.html': '<p>Changed</p>' })
  }
})

test('a marker copied into a shared folder that we already serve proves nothing either', async () => {
  const home = withNeighbours({ 'www/shop/cart.html': 'cart' })
  await home.build({ out: home.path('www') })
  await home.build()
  home.copy('site/public', 'www')
  assert.deepEqual((await home.build({ out: home.path('www'), clean: true })).removed, [])
})

test('an output setting that comes to name a folder with a copied marker spares its files', async () => {
  const site = await builtSite({ ...PAGES, 'www/shop/cart.html': 'cart' })
  site.copy('public', 'www')
  site.write('sitegraph.yaml', 'search: false\noutput: www')
  assert.deepEqual((await site.build({ clean: true })).removed, [])
})

test("the site's own output is restored and cleaned in a fresh copy, with a cache or without", async () => {
  for (const keepsCache of [true, false]) {
    const home = withNeighbours()
    await home.build()
    home.copy('site', 'clone')
    if (!keepsCache) home.remove('clone/.sitegraph')
    home.write('clone/public/about.html', 'edited')
    home.write('clone/public/stray.html', 'stray')
    const { written, removed, errors } = await home.build({ dir: home.path('clone'), clean: true })
    assert.deepEqual(
      { written, removed, errors },
      { written: ['about.html'], removed: ['stray.html'], errors: [] },
    )
  }
})

test('a folder outside the site that we made is still ours after the site has moved', async () => {
  const home = withNeighbours()
  await home.build({ out: home.path('www') })
  home.rename('site', 'deep/site')
  home.remove('deep/site/content/news.md')
  home.write('www/about.html', 'edited')
  const { written, removed } = await home.build({
    dir: home.path('deep/site'),
    out: home.path('www'),
  })
  assert.deepEqual([written, removed], [['404.html', 'about.html', 'index.html'], ['news.html']])
})

test("a cache folder that holds somebody's file under one of our names is refused", async () => {
  for (const file of ['lock', 'cache.db', 'preview/notes.txt']) {
    const site = new TestSite({ ...PAGES, [`c/${file}`]: 'theirs' })
    const { status, stderr } = site.run(['build', '--cache', 'c'])
    assert.equal(status, 1)
    assert.match(
      stderr,
      new RegExp(`it holds "${file.split('/')[0]}", which sitegraph did not make`),
    )
    assert.equal(site.run(['why', 'about.html', '--cache', 'c']).status === 0, false)
    assert.deepEqual(site.snapshot('c'), { [file]: 'theirs' })
  }
})

test('a source or a settings file inside the output is refused, and stays', async () => {
  const cases = {
    'public/notes/a.md': (site: TestSite) => site.link('content/a.md', '../public/notes/a.md'),
    'public/notes/b.md': (site: TestSite) => site.link('content/notes', '../public/notes'),
    'public/other.yaml': (site: TestSite) => {
      site.options = { config: site.path('public/other.yaml') }
    },
  }
  for (const [file, use] of Object.entries(cases)) {
    const site = await builtSite(PAGES)
    site.write(file, 'search: false')
    use(site)
    const before = site.snapshot('public')
    const { errors } = await site.build({ clean: true })
    assert.match(errors[0]?.message, /this source lies in the output folder/, file)
    assert.deepEqual(site.snapshot('public'), before)
  }
})

test('where case is ignored, a file or a folder whose case changes is renamed', async (t) => {
  const site = new TestSite({ ...PAGES, 'static/Photo.JPG': 'photo', 'static/Img/a.txt': 'a' })
  t.after(ignoreCaseIn(site.root))
  await site.build()
  site.rename('static/Photo.JPG', 'static/photo.jpg')
  site.rename('static/Img', 'static/img')
  const { errors, warnings } = await site.build()
  assert.deepEqual([errors, warnings], [[], []])
  assertKept(site, 'public', { 'photo.jpg': 'photo', 'img/a.txt': 'a' })
  const { written, removed } = await site.build()
  assert.deepEqual([written, removed], [[], []])
})

for (const text of ['same', 'older']) {
  test(`where case is ignored, a former spelling that a checkout brings back with ${text} bytes is put right`, async (t) => {
    const site = new TestSite({ ...PAGES, 'static/Notes.TXT': text, 'static/Img/a.txt': text })
    t.after(ignoreCaseIn(site.root))
    await site.build()
    for (const old of ['static/Notes.TXT', 'static/Img']) site.remove(old)
    for (const file of ['static/notes.txt', 'static/img/a.txt']) site.write(file, 'same')
    await site.build()
    for (const now of ['public/notes.txt', 'public/img']) site.remove(now)
    for (const old of ['public/Notes.TXT', 'public/Img/a.txt']) site.write(old, text)
    assert.deepEqual((await site.build()).errors, [])
    assertKept(site, 'public', { 'notes.txt': 'same', 'img/a.txt': 'same' })
    const { written, removed } = await site.build()
    assert.deepEqual([written, removed], [[], []])
  })
}

test('a shared folder keeps its spelling, and the output in it is not written again and again', async (t) => {
  const site = new TestSite({ ...PAGES, 'static/Img/a.txt': 'a', '.www/Img/theirs.txt': 'x' })
  t.after(ignoreCaseIn(site.root))
  const out = site.path('.www')
  await site.build({ out })
  site.rename('static/Img', 'static/img')
  await site.build({ out })
  const { written, removed } = await site.build({ out })
  assert.deepEqual([written, removed], [[], []])
  assertKept(site, '.www', { 'Img/a.txt': 'a', 'Img/theirs.txt': 'x' })
})

test('two outputs that differ only in case are a warning, and an error where case is ignored', async (t) => {
  const files = { ...PAGES, 'content/other.md': '---\nslug: About\n---\nOther' }
  const clash = ['content/other.md: About.html and about.html differ only in case']
  const site = await builtSite(files)
  assert.deepEqual(said(site.report.warnings), clash)
  assert.deepEqual(said((await site.rebuild()).warnings), clash)
  site.remove('content/other.md')
  assert.deepEqual((await site.rebuild()).warnings, [])

  t.after(ignoreCaseIn(site.root))
  site.write('content/other.md', files['content/other.md'])
  assert.deepEqual(said((await site.build()).errors), clash)
  assert.equal(site.output('about.html'), '<p>About</p>')
  site.remove('content/about.md')
  assert.deepEqual((await site.build()).errors, [])
  assertKept(site, 'public', { 'About.html': '<p>Other</p>', 'about.html': undefined })
})

test('in a bare folder, an output or a cache folder that holds pages is refused', async () => {
  const site = new TestSite({ 'index.md': 'Home', 'posts/deep/a.md': 'A' })
  for (const flag of ['--out', '--cache']) {
    const { status, stderr } = site.run(['build', flag, 'posts'])
    assert.notEqual(status, 0)
    assert.match(stderr, /holds pages, such as posts\/deep\/a\.md/)
    assert.deepEqual(site.snapshot('posts'), { 'deep/a.md': 'A' })
  }
})

test('an old output that was copied among the sources is published, without its marker', async () => {
  const site = await builtSite(PAGES)
  site.copy('public', 'static/v1')
  await site.rebuild()
  assert.equal(site.output('v1/about.html'), '<p>About</p>')
  assert.ok(!site.has('public/v1/.sitegraph-output'))
})

test('a removed page that a checkout brings back is removed again', async () => {
  const site = await builtSite({ ...PAGES, 'sitegraph.yaml': 'search: false\noutput: docs' })
  const page = site.read('docs/news.html')
  site.remove('content/news.md')
  await site.build()
  site.write('docs/news.html', page)
  assert.deepEqual((await site.build()).removed, ['news.html'])
  site.write('docs/news.html', 'by hand')
  assert.deepEqual((await site.build()).removed, [])
})

test('--verify names each file that --clean would remove', async () => {
  const site = await builtSite({ ...PAGES, 'sitegraph.yaml': 'search: false\nkeep: [CNAME]' })
  for (const file of ['old/page.html', 'CNAME', '.nojekyll']) site.write(`public/${file}`, 'x')
  const { status, stderr } = site.run(['build', '--verify'])
  assert.equal(status, 1)
  assert.deepEqual(stderr.match(/^error.*/gm), [
    'error old/page.html is not in a clean build, and --clean would remove it',
  ])
  assert.deepEqual((await site.build({ clean: true })).removed, ['old/page.html'])
})

test('beside other people’s files too, two such outputs are that one error', async (t) => {
  const site = new TestSite({ ...PAGES, '.www/CNAME': 'theirs' })
  t.after(ignoreCaseIn(site.root))
  const out = site.path('.www')
  await site.build({ out })
  const before = site.read('.www/about.html')
  site.write('content/other.md', '---\nslug: About\n---\nOther')
  assert.deepEqual(said((await site.build({ out })).errors), [
    'content/other.md: About.html and about.html differ only in case',
  ])
  assert.equal(site.read('.www/about.html'), before)
})
