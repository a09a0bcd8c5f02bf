import assert from 'node:assert/strict'
import { test } from 'node:test'
import { BARE, builtSite, TestSite } from '../support/site.ts'

const FILES = {
  'sitegraph.yaml': 'url: https://example.org/blog/\nsearch: false',
  'content/posts/hello.md': '---\ntitle: Hello\ndate: 2024-01-05\n---\nIntro.\n\nEnd.',
  'content/about.md': 'About',
}

/** Built by the command, whose code is what the cache must know. */
function built() {
  const site = new TestSite(FILES)
  site.run(['build'])
  const why = (...args: string[]) =>
    site.run(['why', ...args]).stdout.replace(/(just now|\d+ seconds? ago)/g, 'NOW')
  return { site, why }
}

test('why follows a change down to the field, with its old and new value', () => {
  const { site, why } = built()
  site.edit('content/posts/hello.md', 'title: Hello', 'title: Hello, world')
  site.run(['build'])
  assert.equal(
    why('posts/index.html'),
    `posts/index.html was rebuilt by the last build (#2, NOW)
└─ the title of content/posts/hello.md changed: "Hello" → "Hello, world"
   └─ content/posts/hello.md was edited
`,
  )
  assert.match(why('rss.xml'), /"Hello" → "Hello, world".*content\/posts\/hello.md was edited\n$/s)
  assert.equal(
    why('about.html'),
    `about.html was left alone by the last build.
It was built by build #1 (NOW)
└─ that was the first build, with nothing in the cache
`,
  )
})

test('why tells apart each thing that can happen to an output', () => {
  const { site, why } = built()
  const after = (change: () => void, ...flags: string[]) => {
    change()
    site.run(['build', ...flags])
    return why('about.html')
  }
  assert.match(
    after(() => {}, '--clean'),
    /--clean/,
  )
  assert.match(
    after(() => site.edit('sitegraph.yaml', 'search', 'title: T\nsearch')),
    /the setting title changed: "" → "T"\n.*sitegraph.yaml was edited/,
  )
  assert.match(
    after(() => site.remove('public/about.html')),
    /was restored by the last build.*Before that.*setting title/s,
  )
  assert.match(
    after(() => site.write('templates/page.hbs', 'x')),
    /templates\/ was created/,
  )
  assert.match(
    after(() => site.write('templates/page.hbs', '{{none}}x')),
    /came out the same/,
  )
  assert.match(
    after(() => site.remove('content/about.md')),
    /was removed by the last build.*content\/about.md was deleted/s,
  )
})

test('for a source it lists the outputs, and --deps prints the inputs', () => {
  const { why } = built()
  assert.match(
    why('content/posts/hello.md'),
    /^content\/posts\/hello.md is read for \d outputs\n.*posts\/hello.html\n.*posts\/index.html\n/s,
  )
  assert.match(why('content/posts/hello.md'), /rss.xml/)
  const deps = why('posts/hello.html', '--deps')
  assert.match(deps, /the settings \(.*\btitle\b/)
  assert.match(deps, /─ content\/posts\/hello.md\n/)
  assert.match(deps, /the template base.hbs/)
})

test('a target is a path, a URL or a unique name', async () => {
  const site = await builtSite(FILES)
  const names = [
    'posts/hello.html',
    'public/posts/hello.html',
    'https://example.org/blog/posts/hello.html#x',
    '/blog/posts/hello',
    'hello.html',
    site.path('public/posts/hello.html'),
  ]
  for (const name of names) assert.equal((await site.why(name)).target, 'posts/hello.html', name)
  assert.equal((await site.why('/blog/posts/')).target, 'posts/index.html')
  assert.equal((await site.why('hello.md')).kind, 'source')
  await assert.rejects(site.why('abuot.html'), { hint: 'Did you mean about.html?' })
})

test('why builds nothing', () => {
  const site = new TestSite(FILES)
  const { status, stderr } = site.run(['why', 'about.html'])
  assert.deepEqual([status, site.has('.sitegraph')], [1, false])
  assert.match(stderr, /has not been built/)
})

function example() {
  const site = new TestSite()
  for (const command of ['init', 'build']) site.run([command])
  const why = (...args: string[]) =>
    site.run(['why', ...args]).stdout.replace(/,? ?\(?(just now|\d+ \w+ ago)\)?/g, '')
  return { site, why }
}

test('a second output folder is told the same cause as the first', () => {
  const { site, why } = example()
  site.run(['build', '--out', 'other'])
  site.write('content/colophon.md', 'Changed.')
  site.remove('content/posts/2025-02-09-finding-north.md')
  for (const flags of [[], ['--out', 'other']]) site.run(['build', ...flags])
  assert.match(why('colophon.html'), /└─ content\/colophon.md was edited\n$/)
  assert.match(why('2025-02-09-finding-north.html'), /finding-north.md was deleted\n$/)
})

test("a deleted post is named as its neighbour's loss", () => {
  const { site, why } = example()
  site.remove('content/posts/2025-02-09-finding-north.md')
  site.run(['build'])
  const said = why('2025-03-16-night-eyes.html')
  assert.match(said, /the page before \S+eyes.md changed: \S+north.md → \S+moon.md\n/)
  assert.doesNotMatch(said, /gained|file\/\d/)
})

test('a font names the characters that came and went', () => {
  const { site, why } = example()
  for (const [from, to, said] of [
    ['Night Eyes', 'Night Éyes', /it gained "É", "é"\n/],
    ['Night Éyes', 'Night Eyes', /it lost "É", "é"\n/],
  ] as const) {
    site.edit('content/posts/2025-03-16-night-eyes.md', from, to)
    site.run(['build'])
    assert.match(why('fonts/Fraunces.woff2'), said)
  }
})

test('a part of a name is met with the whole', () => {
  const { stderr } = example().site.run(['why', 'night-eyes'])
  assert.match(stderr, /Did you mean posts\/2025-03-16-night-eyes.html or content\//)
})

test('with no target, the last build is told by its root causes', () => {
  const site = new TestSite({
    ...BARE,
    'content/a.md': '# A',
    'content/b.md': '# B',
    'static/x': '',
  })
  site.run(['build'])
  site.write('templates/page.hbs', '<p>')
  site.remove('static/x')
  site.remove('public/404.html')
  site.run(['build'])
  assert.equal(
    site.run(['why']).stdout.replace(/ \(.*?\)/, ''),
    `The last build, #2, wrote 3 files and removed 1
├─ templates/page.hbs was edited
│  └─ 2 written: a.html, b.html
├─ files were missing from the output folder, or edited there
│  └─ 1 written: 404.html
└─ static/x was deleted
   └─ 1 removed: x
`,
  )
  const { kind, causes } = JSON.parse(site.run(['why', '--json']).stdout)
  assert.deepEqual([kind, causes[0].file], ['build', 'templates/page.hbs'])
})
