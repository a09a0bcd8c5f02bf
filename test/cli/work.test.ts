import assert from 'node:assert/strict'
import fs from 'node:fs'
import { test } from 'node:test'
import { generate, pathOf } from '../../bench/generate.ts'
import { PACKAGE_ROOT } from '../../rules/package.ts'
import { TestSite } from '../support/site.ts'

const POST = `content/${pathOf(3)}`
/** A word that only that library's code holds. */
const LIBRARIES = {
  micromark: 'atxHeadingSequence',
  handlebars: 'OPEN_ENDBLOCK',
  yaml: 'TAB_AS_INDENT',
  feed: 'needsAtomNamespace',
}
const SQLITE =
  Number(process.versions.napi) >= 10
    ? ['better-sqlite3-13']
    : ['better-sqlite3', 'bindings', 'file-uri-to-path']

function built(pages: number) {
  const font = fs.readFileSync(`${PACKAGE_ROOT}site/fonts/Fraunces.woff2`)
  const site = new TestSite({
    'sitegraph.yaml': 'url: https://example.org/',
    'fonts/Display.woff2': font,
    'assets/site.css': 'a { color: red }',
    'rules/x.ts': "export default { name: 'x', build: (ctx) => ctx.emit('x', '') }",
  })
  generate(site.root, pages)
  // The second build notes that the first made the output folder.
  for (const _ of [1, 2]) assert.equal(site.run(['build']).status, 0)
  return site
}

function workOf(site: TestSite) {
  const { stdout } = site.run(['build', '--json'], {
    NODE_OPTIONS: `--require "${PACKAGE_ROOT}test/support/count-work.cjs"`,
  })
  const [report, work] = stdout
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line))
  const code = work.chunks.map((file) => fs.readFileSync(file, 'utf8')).join('')
  const libraries = Object.keys(LIBRARIES).filter((name) => code.includes(LIBRARIES[name]))
  return { ...work, ...report, libraries }
}

const [small, large] = [built(150), built(600)]

test('a no-op stats each file once, and reads no source, library or row for it', () => {
  const [few, many] = [workOf(small), workOf(large)]
  assert.deepEqual(
    [many.ran, many.sourcesRead, many.libraries, many.packages, many.hashes],
    [{}, [], [], SQLITE, false],
  )
  assert.ok(many.stats < 600 + many.unchanged + 60, `${many.stats} stats`)
  assert.equal(many.statements, few.statements)
  // Each group of pages watches the clock for one moment, and each step and theme file has a fingerprint.
  assert.ok(many.rows < 290, `${many.rows} rows`)
})

test('one edit reads one source, and as many rows in a large site as in a small one', () => {
  const [few, many] = [small, large].map((site) => {
    site.write(POST, `${site.read(POST)}\nThe end.\n`)
    return workOf(site)
  })
  assert.deepEqual([many.sourcesRead, many.ran.markdown, many.ran.page], [[POST], 1, 1])
  assert.deepEqual(many.libraries, ['feed'])
  assert.deepEqual(
    many.packages.filter((name) => !['highlight.js', '@bruits'].includes(name)),
    SQLITE,
  )
  assert.ok(many.rows < few.rows * 1.5, `${many.rows} rows against ${few.rows}`)
})

test('a template edit loads the compiler, and no parser', () => {
  small.write('templates/page.hbs', '{{#> base}}{{page.content}}{{/base}}')
  assert.deepEqual(workOf(small).libraries, ['handlebars'])
})

test('a page loads the code of a syntax only if it uses that syntax', () => {
  const marks = { composer: 'so its calls are shown as text', maths: 'tml-eqn' }
  const loadedFor = (text: string) => {
    const { chunks } = workOf(new TestSite({ 'content/a.md': text }))
    const code = chunks.map((file) => fs.readFileSync(file, 'utf8')).join('')
    return Object.keys(marks).filter((name) => code.includes(marks[name]))
  }
  assert.deepEqual(loadedFor('```rust\nstr![[r#"\n"#]];\nvec![[1, 2]] // 8<- $5\n```'), [])
  assert.deepEqual(loadedFor('{{< youtube a >}}'), ['composer'])
  assert.deepEqual(loadedFor('$$\nx\n$$'), ['maths'])
})
