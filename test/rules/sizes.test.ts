import assert from 'node:assert/strict'
import { spawnSync } from 'node:child_process'
import { test } from 'node:test'
import { BARE, COMMAND, errorsOf, printed, TestSite } from '../support/site.ts'

const each = (count, part) => Array.from({ length: count }, (_, n) => part(n)).join('')
const rule = (body) => ({ 'rules/big.ts': `export default { name: 'big', ${body} }` })
const nestedIfs = (depth) => `${'{{#if 1}}'.repeat(depth)}x${'{{/if}}'.repeat(depth)}`

/**
 * Builds the files beside a small page, which must be published. The caps are far above what these
 * need, and end a build that would otherwise take the machine's memory or many minutes.
 */
function cappedBuild(files, jobs = '1') {
  const site = new TestSite({ ...BARE, 'content/small.md': 'Small', ...files })
  const { signal, stderr } = spawnSync(
    process.execPath,
    ['--max-old-space-size=1000', COMMAND, 'build', site.root, '--jobs', jobs],
    { encoding: 'utf8', timeout: 60_000, killSignal: 'SIGKILL' },
  )
  assert.equal(signal, null)
  assert.ok(site.has('public/small.html'))
  return { site, errors: stderr.match(/(?<=^error ).*/gm) ?? [] }
}

test('a list or a table of 10 MB is refused, with one thread or with workers', () => {
  const files = {
    'content/list.md': `---\ntitle: A\n---\n${'- one item of a very long list\n'.repeat(340_000)}`,
    'content/table.md': `|a|b|c|\n|-|-|-|\n${'| one row | of a table | 12.5 |\n'.repeat(330_000)}`,
  }
  for (const jobs of ['1', '2']) {
    assert.deepEqual(cappedBuild(files, jobs).errors, [
      'content/list.md:100004: its Markdown passes the limit of 500000 lines, cells and marks here',
      'content/table.md:55557: its Markdown passes the limit of 500000 lines, cells and marks here',
    ])
  }
})

test('so are many small blocks, a line of marks, rows to be filled up, and an endless paragraph', () => {
  const { errors } = cappedBuild({
    'content/a.md': '# A\n\n'.repeat(1_000_000),
    'content/b.md': `\`\`\`\ncode\n\`\`\`\n<div></div>\n\n${'`a` <b> '.repeat(1_000_000)}`,
    'content/c.md': `${'|a'.repeat(5000)}\n${'|-'.repeat(5000)}\n${'b\n'.repeat(20_000)}`,
    'content/d.md': `# A\n\n${'a  \n'.repeat(400_000)}`,
  })
  assert.deepEqual(errors, [
    'content/a.md:333334: its Markdown passes the limit of 500000 lines, cells and marks here',
    'content/b.md:6: its Markdown passes the limit of 500000 lines, cells and marks here',
    'content/c.md:51: its Markdown passes the limit of 500000 lines, cells and marks here',
    'content/d.md:3: a paragraph has more than 50000 lines',
  ])
})

test('marks in fenced code and in blocks of HTML count for nothing', async () => {
  const marks = '[]'.repeat(260_000)
  const page = `~~~~\n~~~\n${marks}\n~~~~\n\n<div>\n${marks}</div>\n\n<pre>\n\n${marks}</pre>`
  assert.equal((await printed('{{page.content}}', page)).split(marks).length, 4)
})

test('a bare URL with a long run of punctuation is a link', () => {
  const urls = ['.', ')', '&a;'].map(
    (run) => `http://a.example/${run.repeat(200_000 / run.length ** 2)}x`,
  )
  const { site } = cappedBuild({
    'content/a.md': `${urls.join('... ')}\n\n${'www.a_'.repeat(30_000)}b`,
  })
  const links = site.output('a.html').match(/(?<=href=")[^"]*/g)
  assert.deepEqual(
    links,
    urls.map((url) => url.replaceAll('&', '&amp;')),
  )
})

test('a YAML mapping of very many keys is read, and so are many anchors', () => {
  const { site } = cappedBuild({
    'data/keys.yaml': each(150_000, (n) => `k${n}: ${n}\n`),
    'data/anchors.yaml': each(5000, (n) => `- &a${n} [${n}]\n- &b${n} [*a${n}]\n- *b${n}\n`),
    'content/a.hbs': '{{data.keys.k149999}} {{data.anchors.[14999]}}',
  })
  assert.equal(site.output('a.html'), '149999 4999')
})

test('a repeated YAML key is an error at its line, and an alias takes the latest anchor', async () => {
  assert.deepEqual(
    await errorsOf({ 'content/a.md': '', 'data/a.yaml': 'a:\n  b: 1\n  c: {b: 2}\n  "b": 3' }),
    ['data/a.yaml:4: this is not valid YAML: map keys must be unique'],
  )
  const data = { 'data/a.yaml': '[&x 1, *x, &x 2, *x]' }
  assert.equal(await printed('{{#each data.a}}{{this}}{{/each}}', '', data), '1122')
})

test('YAML with too many values, and YAML or TOML that nests without end', () => {
  const { errors } = cappedBuild({
    'data/a.yaml': '- a\n'.repeat(1_500_001),
    'data/b.yaml': `\n${'- '.repeat(20_000)}x`,
    'data/c.toml': `a${'.a'.repeat(20_000)} = 1`,
    'data/deepest.yaml': `${'- '.repeat(100)}x`,
  })
  assert.deepEqual(errors, [
    'data/a.yaml:1: its YAML passes the limit of 1500000 keys and values',
    'data/b.yaml:2: its values nest past the limit of 100 levels',
    'data/c.toml:1: its values nest past the limit of 100 levels',
  ])
})

test('front matter with long runs of blank lines or spaces is read as it was written', () => {
  const [lines, spaces] = ['\n'.repeat(900_000), ' '.repeat(900_000)]
  const { site, errors } = cappedBuild({
    'templates/page.hbs': '{{page.note}}',
    'content/lines.md': `---\nnote: |-\n  a${lines}  b\n---`,
    'content/spaces.md': `---\nnote: a${spaces}b\n---`,
    'content/toml.md': `+++\nnote = 1${spaces}# one\n+++`,
    'content/wrong/index.md': `---\ntitle: A${lines}title: B\n---`,
  })
  assert.equal(site.output('lines.html'), `a${lines}b`)
  assert.equal(site.output('spaces.html'), `a${spaces}b`)
  assert.equal(site.output('toml.html'), '1')
  assert.deepEqual(errors, [
    'content/wrong/index.md:900002: this is not valid YAML: map keys must be unique',
  ])
})

test('too many tags or categories on one page', () => {
  const page = (key) => `---\ntitle: A\n${key}:${each(5000, (n) => `\n- t${n}`)}\n---`
  const { errors } = cappedBuild({
    'content/a.md': page('tags'),
    'content/b.md': page('categories'),
  })
  assert.deepEqual(errors, [
    'content/a.md:3: it has 5000 tags, and the limit is 2000',
    'content/b.md:3: it has 5000 categories, and the limit is 2000',
  ])
})

test('templates that nest too deep, or have too many tags', () => {
  const { site, errors } = cappedBuild({
    'content/a.hbs': `---\ntitle: A\n---\n${nestedIfs(2500)}`,
    'content/b.hbs': `{{#if a}}${'\n{{else if b}}'.repeat(2500)}{{/if}}`,
    'content/c.hbs': `{{not ${'(not '.repeat(2500)}a${')'.repeat(2500)}}}`,
    'content/d.hbs': '{{a}}\n'.repeat(50_001),
    'content/e.hbs': '{{#*inline "a"}}{{> a}}{{/inline}}{{> a}}',
    'content/deepest.hbs': `${'{{#if a}}{{else if b}}{{/if}}'.repeat(600)}${nestedIfs(500)}`,
  })
  assert.deepEqual(errors, [
    'content/a.hbs:4: its blocks and subexpressions nest past the limit of 500 levels',
    'content/b.hbs:501: its blocks and subexpressions nest past the limit of 500 levels',
    'content/c.hbs:1: its blocks and subexpressions nest past the limit of 500 levels',
    'content/d.hbs:50001: it passes the limit of 50000 tags here',
    'content/e.hbs: its blocks and partials nest too deep to be rendered',
  ])
  assert.equal(site.output('deepest.html'), 'x')
})

test('an output of 540 MB is an error of its rule', () => {
  const { errors } = cappedBuild(
    rule("build: (ctx) => ctx.emit('a.bin', new Uint8Array(540 << 20))"),
  )
  assert.deepEqual(errors, ['rules/big.ts: the output a.bin is 540 MB, and the limit is 500 MB'])
})

test('so is a page that is too large for the cache, or a text that is too long for Node', () => {
  // JSON takes six characters for each of these.
  const page = "build: (ctx) => ctx.page({ path: 'a.html', body: '\\x01'.repeat(85 << 20) })"
  const text = "build: (ctx) => ctx.emit('a.txt', 'a'.repeat(540 << 20))"
  assert.deepEqual(
    [page, text].flatMap((body) => cappedBuild(rule(body)).errors),
    [
      'rules/big.ts: what it makes passes the limit of 500 MB',
      'rules/big.ts:1: what it makes passes the limit of 500 MB',
    ],
  )
})
