import assert from 'node:assert/strict'
import { test } from 'node:test'
import { builtSite, TestSite } from '../support/site.ts'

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
