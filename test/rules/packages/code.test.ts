import assert from 'node:assert/strict'
import { test } from 'node:test'
import { remote } from '../../support/remote.ts'
import { builtSite, said, TestSite } from '../../support/site.ts'
import { installed, PAGES, QUILL, rule } from './kit.ts'

const SCHEMA = `options:
  properties:
    accent: { type: string, default: red }
    columns: { type: integer, minimum: 1, default: 2 }
`

const withPlugin = (files, options = '{}', own = {}) => ({
  'sitegraph.yaml': `search: false\ntheme: quill\nplugins:\n  - kit: ${options}`,
  ...PAGES,
  ...installed('quill', QUILL),
  ...installed('kit', files),
  ...own,
})

test("options get their defaults, and reach the package's templates and code", async () => {
  const site = await builtSite(
    withPlugin(
      {
        'sitegraph.yaml': SCHEMA,
        'templates/page.hbs': '{{site.plugins.kit.accent}} {{columns 0}} {{theme.size}}',
        'templates/helpers/columns.js': 'export default (_, { ctx }) => ctx.options.columns + 1',
        'rules/x.js': rule(
          "match: (ctx) => '*.' + ctx.options.accent, build: (_, ctx) => ctx.emit('x', ctx.options.accent)",
        ),
      },
      "{ columns: '3' }",
      { 'a.red': '', 'node_modules/quill/sitegraph.yaml': 'theme: { size: big }' },
    ),
  )
  assert.deepEqual([site.output('a.html'), site.output('x')], ['red 4 big', 'red'])
  site.edit('sitegraph.yaml', "'3'", '4')
  assert.deepEqual((await site.rebuild()).ran, { page: 3 })
})

test('a wrong option is an error at its line, and an unknown one names the nearest', async () => {
  const site = new TestSite(
    withPlugin({ 'sitegraph.yaml': SCHEMA }, '\n      acent: blue\n      columns: 0'),
  )
  const { errors, warnings } = await site.build()
  assert.deepEqual(said([...warnings, ...errors]), [
    'sitegraph.yaml:5: the plugin "kit" has no option "acent"',
    'sitegraph.yaml:6: plugins.kit.columns must be a whole number from 1 up, not 0',
  ])
  assert.equal(warnings[0].hint, 'Did you mean "accent"?')
})

test("a schema that says what cannot be checked is reported in the package's file", async () => {
  const site = new TestSite(
    withPlugin({
      'sitegraph.yaml': 'options:\n  properties:\n    a: { pattern: x }\n    b: { type: strng }',
    }),
  )
  const { errors, warnings } = await site.build()
  assert.match(
    said(warnings).join(),
    /^node_modules\/kit\/sitegraph\.yaml:3: .*pattern" is not a setting$/,
  )
  assert.match(
    said(errors).join(),
    /^node_modules\/kit\/sitegraph\.yaml:4: options\.properties\.b\.type must be/,
  )
})

test("a language takes the site's option, and not the schema's default", async () => {
  const site = await builtSite({
    'sitegraph.yaml':
      'theme: { use: quill, accent: blue }\nlanguages: { de: { theme: { columns: 5 } } }',
    'content/a.md': 'A',
    'content/de/a.md': 'A',
    ...installed('quill', {
      'sitegraph.yaml': SCHEMA,
      'templates/page.hbs': '{{theme.accent}} {{theme.columns}}',
    }),
  })
  assert.deepEqual([site.output('a.html'), site.output('de/a.html')], ['blue 2', 'blue 5'])
})

test('a field is worked out only for the pages that read it, and is tracked for each', async () => {
  const site = await builtSite(
    withPlugin(
      {
        'rules/x.js': rule(`fields: {
        shout: ({ page }) => page.title + '!',
        kit: { note: (view, ctx) => ctx.read('note.txt') + view.shout, never() { throw new Error('read') } },
      }`),
        'templates/page.hbs': '{{shout}}{{#if page.noted}} {{kit.note}}{{/if}}',
      },
      '{}',
      { 'note.txt': 'one ', 'content/a.md': '---\nnoted: true\n---' },
    ),
  )
  assert.deepEqual([site.output('a.html'), site.output('b.html')], ['A! one A!', 'B!'])
  site.write('note.txt', 'two ')
  assert.deepEqual((await site.rebuild()).ran, { page: 1 })
})

const COUNTING = rule(`values: {
    lengths: (ctx) => Object.fromEntries(ctx.pages().map((page) => [page.name, page.content.length])),
  },
  fields: { length: ({ page }, ctx) => ctx.value('lengths', page.name ?? '') }`)

test('a value is worked out once, and renders only the pages whose part of it changed', async () => {
  const site = await builtSite(
    withPlugin({ 'rules/x.js': COUNTING, 'templates/page.hbs': '{{length}}' }),
  )
  assert.deepEqual([site.report.ran.lengths, site.output('b.html')], [1, '8'])
  assert.deepEqual((await site.build()).ran, {})
  site.write('content/b.md', 'Bee')
  const { ran, written } = await site.rebuild()
  assert.deepEqual([ran, written], [{ lengths: 1, markdown: 1, page: 1 }, ['b.html']])
  assert.match(
    site.run(['why', 'b.html']).stdout,
    /value "lengths" of node_modules\/kit\/rules\/x\.js/,
  )
})

test('a value may wait, is for one language, and can be read by any code', async (t) => {
  const server = await remote(t, (_, response) => response.end('*news*'))
  const site = await builtSite({
    'sitegraph.yaml': 'theme: false\nlanguages: { de: {} }',
    'content/a.md': 'A',
    'content/de/a.md': 'A',
    'rules/x.js': rule(`values: { async news(ctx) {
      const reply = await ctx.fetch('${server.url}', { headers: { Token: 'secret' } })
      return ctx.site.language + (await ctx.markdown(await reply.text())).html.trim()
    } }`),
    'rules/y.js': rule("build: (ctx) => ctx.emit('y', ctx.value('news'))"),
    'templates/helpers/news.js': "export default ({ ctx }) => ctx.value('news').slice(0, 2)",
    'templates/page.hbs': '{{news}}',
  })
  assert.deepEqual(
    ['a.html', 'de/a.html', 'y'].map((file) => site.output(file)),
    ['en', 'de', 'en<p><em>news</em></p>'],
  )
})

test('a value that fails, is misnamed or is changed by its reader is an error at the line', async () => {
  const errorsWith = async (values: string, read: string) => {
    const code = rule(`values: { ${values} },\nfields: { it: (_, ctx) => ${read} }`)
    const site = new TestSite({ ...PAGES, 'rules/x.js': code, 'templates/page.hbs': '{{it}}' })
    return said((await site.build()).errors)
  }
  assert.deepEqual(await errorsWith("list() { throw new Error('no') }", "ctx.value('list')"), [
    'rules/x.js:1: no',
  ])
  assert.deepEqual(await errorsWith('list: () => []', "ctx.value('lsit')"), [
    'rules/x.js:2: no rule has a value named "lsit"',
  ])
  assert.match(
    (await errorsWith('list: () => []', "ctx.value('list').push(1)")).join(),
    /^rules\/x\.js:2: .*not extensible/,
  )
  assert.match(
    (await errorsWith("list: (ctx) => ctx.emit('x', '')", "ctx.value('list')")).join(),
    /^rules\/x\.js:1: .*cannot call ctx\.emit/,
  )
})

test("a field cannot take one of sitegraph's names", async () => {
  const site = new TestSite({ ...PAGES, 'rules/x.js': rule('fields: { page: () => 1 }') })
  assert.deepEqual(said((await site.build()).errors), [
    'rules/x.js: the field "page" of "x" cannot be used',
  ])
})

test("while the site's own rule is broken, the pages that use its fields stay as they were", async () => {
  const site = await builtSite({
    ...PAGES,
    'rules/x.js': COUNTING,
    'templates/page.hbs': '{{length}}',
  })
  site.write('rules/x.js', 'export default {')
  const { errors, written } = await site.build()
  assert.deepEqual([errors.length, written], [1, []])
})

test("outputs see all pages, can be linked to, and give way to the site's own file", async () => {
  const site = await builtSite(
    withPlugin(
      {
        'rules/x.js': rule(`outputs: {
          list: (ctx) => ctx.pages().map((page) => page.url.slice(1).replace('html', 'txt')),
          make: (path, ctx) => ctx.locate('/' + path.replace('txt', 'html')).page.title,
        }`),
      },
      '{}',
      {
        'content/b.md': '[As text](/a.txt)',
        'c.txt': '',
        'content/c.page.js': "export default (ctx) => ({ title: 'C' + ctx.pages().length })",
      },
    ),
  )
  assert.deepEqual(
    [site.report.warnings, site.output('a.txt'), site.output('c.txt')],
    [[], 'A', 'C2'],
  )
  site.write('content/a.md', '# New')
  assert.deepEqual((await site.rebuild()).ran.x, 1)
  site.write('static/a.txt', 'own')
  await site.rebuild()
  assert.equal(site.output('a.txt'), 'own')
  site.remove('public')
  assert.deepEqual((await site.build({ only: ['b.txt'] })).written, ['b.txt'])
  site.remove('content/b.md')
  await site.rebuild()
  assert.equal(site.has('public/b.txt'), false)
})

test('every theme takes theme.words, and knows the home of each language', async () => {
  const site = await builtSite({
    'sitegraph.yaml': 'theme: { use: quill, words: { notFound: Lost } }\nlanguages: { de: {} }',
    'content/de/a.md': 'A',
    ...installed('quill', {
      'sitegraph.yaml': SCHEMA,
      'templates/page.hbs': '{{page.title}} {{head.home}}',
    }),
  })
  assert.deepEqual(
    [site.report.warnings, site.output('404.html').trim(), site.output('de/a.html')],
    [[], 'Lost /', 'A /de/'],
  )
})

test('a part of a value may be named by a number, and one that is not there is undefined', async () => {
  const read = "[1, -1, -2, undefined].map((at) => ctx.value('list', at))"
  const site = await builtSite({
    ...PAGES,
    'rules/x.js': rule(
      `values: { list: () => ['a', 'b'] }, build: (ctx) => ctx.emit('x', ${read}.join())`,
    ),
  })
  assert.equal(site.output('x'), 'b,,,')
})
