import assert from 'node:assert/strict'
import { spawnSync } from 'node:child_process'
import { test } from 'node:test'
import { Folder } from '../../support/folder.ts'
import { BARE, builtSite, errorsOf, said } from '../../support/site.ts'

const POST = '---\ntitle: "What’s new - v1.2 & more?"\ncategories: [Rust, Big News]\n---\nText'
const withSettings = (text: string) => ({ 'sitegraph.yaml': `search: false\n${text}` })
const pagesOf = (files: string[]) =>
  files.filter(
    (file) => /\.html$/.test(file) && !/^(404|index)\.html|^(tags|categories)\//.test(file),
  )

async function addresses(settings: string, files) {
  return pagesOf((await builtSite({ ...BARE, ...withSettings(settings), ...files })).outputs())
}

for (const [pattern, expected] of [
  ['/news/:year/:month/:day/:slug/', 'news/2024/01/05/hello/index.html'],
  ['/:year:month/:name.html', '202401/2024-01-05-hello.html'],
  [':section/:title', 'posts/whats-new-v1.2-more/index.html'],
  ['/x/:path.html', 'x/posts/deep/2024-01-05-hello.html'],
  ['/:categories/post:slug.html', 'rust/big news/posthello.html'],
]) {
  test(`${pattern} works in the settings, in a cascade and in a page`, async () => {
    const file = 'content/posts/deep/2024-01-05-hello.md'
    const lists = ['posts/deep/index.html', 'posts/index.html']
    for (const [settings, files] of [
      [`permalinks: { posts: "${pattern}" }`, { [file]: POST }],
      ['', { [file]: POST, 'content/index.md': `---\ncascade: { permalink: "${pattern}" }\n---` }],
      ['', { [file]: POST.replace('---', `---\npermalink: "${pattern}"`) }],
    ] as const)
      assert.deepEqual(await addresses(settings, files), [expected, ...lists].sort())
  })
}

test('the first match wins, a page’s own path beats it, and lists stay at their folders', async () => {
  const files = {
    'content/01_guide/index.md': 'Guide',
    'content/01_guide/a.md': '---\nslug: aa\n---',
    'content/01_guide/b.md': '---\npath: /wiki/Help:Contents\n---',
    'content/01_guide/bundle/index.md': 'A page like any',
    'content/01_guide/empty/_index.md': 'A section',
    'content/01_guide/part/index.md': 'A section',
    'content/01_guide/part/special.md': 'S',
    'content/other.md': 'O',
  }
  const settings = 'permalinks: { "**/special.md": /s/:slug/, guide: /g/:slug.html }'
  assert.deepEqual(await addresses(settings, files), [
    'g/aa.html',
    'g/bundle.html',
    'guide/empty/index.html',
    'guide/index.html',
    'guide/part/index.html',
    'other.html',
    's/special/index.html',
    'wiki/Help:Contents/index.html',
  ])
})

test('a title cannot lead out of the site, and a day is the one that was written', async () => {
  const files = { 'content/a.md': '---\ntitle: ../../%2e%2e/x\ndate: 2024-12-31 23:30 -0800\n---' }
  assert.deepEqual(await addresses('permalinks: { "*": /:year/:day/:title/ }', files), [
    '2024/31/2e2e/x/index.html',
  ])
})

test('an unknown placeholder, and a date for an undated page, are errors at their lines', async () => {
  const page = (keys: string) => ({ 'content/posts/a.md': `---\ntitle: A\n${keys}\n---` })
  const patterns = (pattern: string) =>
    withSettings(`permalinks:\n  x: /:slug\n  posts: ${pattern}`)
  for (const [files, expected] of [
    [patterns('/:yaer/'), 'sitegraph.yaml:4: ":yaer" is not a placeholder'],
    [patterns('/../:slug'), 'sitegraph.yaml:4: "/../slug" leads outside the site'],
    [
      page('permalink: /:path:output_ext'),
      'content/posts/a.md:3: ":output_ext" is not a placeholder',
    ],
    [
      page('permalink: /:day/'),
      'content/posts/a.md:3: ":day" needs a date, and content/posts/a.md has none',
    ],
    [
      { ...page(''), ...patterns('/:year/') },
      'sitegraph.yaml:4: ":year" needs a date, and content/posts/a.md has none',
    ],
    [
      { ...page(''), 'content/index.md': '---\ntitle: T\ncascade: { permalink: /:month/ }\n---' },
      'content/index.md:3: ":month" needs a date, and content/posts/a.md has none',
    ],
  ])
    assert.deepEqual(await errorsOf(files), [expected])
})

test('a new pattern parses nothing, removes the old files, and all links follow', async () => {
  const settings = (pattern: string) =>
    `url: https://example.org/\npermalinks: { posts: "${pattern}" }`
  const site = await builtSite({
    'sitegraph.yaml': settings('/:year/:slug/'),
    'content/posts/2024-01-05-a.md': '# A\n\n![](a.svg)',
    'content/posts/a.svg': '<svg/>',
    'content/b.md': '[A](posts/2024-01-05-a.md)',
  })
  site.write('sitegraph.yaml', settings('/news/:title.html'))
  const { ran, removed, warnings } = await site.rebuild()
  assert.deepEqual([ran.markdown, removed, said(warnings)], [undefined, ['2024/a/index.html'], []])
  for (const file of ['b.html', 'posts/index.html', 'rss.xml', 'sitemap.xml'])
    assert.match(site.output(file), /\/news\/a\.html/, file)
  assert.match(site.output('news/a.html'), /src="\/posts\/a\.svg"/)
})

test('lowerCaseUrls moves pages and folders, and not files’ names or a written path', async () => {
  const site = await builtSite({
    ...BARE,
    ...withSettings('lowerCaseUrls: true\npermalinks: { News: /Latest/:name/ }'),
    'content/API/Über.md': '[a](Map.svg) [b](../News/One.md) [c](/API/) [d](_Files/A.txt)',
    'content/API/Map.svg': '<svg/>',
    'content/API/_Files/A.txt': 'A',
    'content/News/One.md': 'One',
    'content/Kept.md': '---\npath: /Kept/\n---',
  })
  assert.deepEqual(site.output('api/über.html').match(/(?<=href=")[^"]+/g), [
    '/api/Map.svg',
    '/latest/one/',
    '/api/',
    '/api/_files/A.txt',
  ])
  assert.deepEqual(
    site.outputs().filter((file) => /[A-Z]/.test(file)),
    ['Kept/index.html', 'api/Map.svg', 'api/_files/A.txt'],
  )
})

const POSTS = {
  '2024-01-05-hello.md': POST.replace('---', '---\ndate: 2024-01-05'),
  '2023-11-30-second-post.md': '---\ntitle: C++ über Alles\ndate: 2023-11-30\nslug: own\n---',
}
const within = (folder: string) =>
  Object.fromEntries(Object.entries(POSTS).map(([name, text]) => [`${folder}/${name}`, text]))

/** Each pattern puts its pages under `p/`. */
function compareWith(program: string, args: string[], theirs, ours) {
  const skip = spawnSync(program, ['--help']).status !== 0 && `${program} was not found on the PATH`
  test(`the same addresses as ${program}`, { skip }, async () => {
    const other = new Folder(theirs)
    assert.equal(spawnSync(program, args, { cwd: other.root }).status, 0)
    const isMoved = (file: string) => file.startsWith('p/')
    const expected = pagesOf(Object.keys(other.snapshot('out')))
      .filter(isMoved)
      .sort()
    assert.equal(expected.length, Object.keys(ours.files).length)
    assert.deepEqual((await addresses(ours.settings, ours.files)).filter(isMoved), expected)
  })
}

compareWith(
  'hugo',
  ['--destination', 'out'],
  {
    'config.yaml':
      'permalinks: { posts: /p/:section/:year/:month/:day/:title/:filename/, notes: /p/:slugorfilename/ }',
    'layouts/_default/single.html': 'Page',
    ...within('content/posts'),
    'content/notes/Plain-Name.md': '---\ntitle: A\n---',
    'content/notes/b.md': '---\nslug: Own\n---',
    'content/notes/bundle/index.md': '---\ntitle: B\n---',
  },
  {
    settings:
      'lowerCaseUrls: true\npermalinks: { posts: /p/:section/:year/:month/:day/:title/:name/, notes: /p/:slug/ }',
    files: {
      ...within('content/posts'),
      'content/notes/Plain-Name.md': '---\ntitle: A\n---',
      'content/notes/b.md': '---\nslug: Own\n---',
      'content/notes/bundle/index.md': '---\ntitle: B\n---',
    },
  },
)

compareWith(
  'jekyll',
  ['build', '--destination', 'out'],
  {
    '_config.yml': `permalink: /p/:categories/:year/:month/:day/:slug/:name.html
collections: { docs: { output: true, permalink: /p/:collection/:path.html } }`,
    ...within('_posts'),
    '_docs/deep/a.md': '---\ntitle: A\n---',
  },
  {
    settings:
      'permalinks: { posts: /p/:categories/:year/:month/:day/:slug/:name.html, docs: /p/:path.html }',
    files: { ...within('content/posts'), 'content/docs/deep/a.md': '---\ntitle: A\n---' },
  },
)

test('patterns are tried in the order that they are written in, also for a folder that is a number', async () => {
  const patterns = ['"**/a.md": /first/', '2024: /second/']
  const settings = () => `search: false\npermalinks:\n  ${patterns.join('\n  ')}`
  const site = await builtSite({ ...BARE, 'sitegraph.yaml': settings(), 'content/2024/a.md': '' })
  assert.ok(site.has('public/first/index.html'))
  patterns.reverse()
  site.write('sitegraph.yaml', settings())
  assert.deepEqual((await site.rebuild()).removed, ['first/index.html'])
})
