import type { Feature } from '../feature.ts'

const rule = (body: string) => `import { defineRule, html } from 'sitegraph'
import { mark } from './lib/mark.ts'
export default defineRule({ ${body} })`

export default {
  files: {
    'rules/lib/mark.ts': [
      "export const mark = '!'",
      "export { mark } from 'marker'",
      "export const { mark } = await import('marker')",
      "export { mark } from 'rooted'",
      "export const mark = (await import('node:path')).basename(import.meta.filename)",
    ],
    'node_modules/rooted/package.json': ['{ "exports": { "import": "./main.mjs" } }'],
    'node_modules/rooted/main.mjs': ["export * from './inner.mjs'"],
    'node_modules/rooted/inner.mjs': [
      'export const mark = typeof import.meta.url',
      'export const mark = await typeof import.meta.url.length',
    ],
    'parts/x.js': ["export default 'x'", "export default await 'X'"],
    'parts/y.js': ["export default 'y'"],
    'node_modules/marker/index.js': ["exports.mark = '?'", "exports.mark = '‽'"],
    'rules/shout.ts': [
      rule(`name: 'shout', match: 'content/**/*.shout',
        build(file, ctx) { ctx.emit('shouts/' + file.name + '.txt', ctx.read(file.path) + mark) }`),
      rule(`name: 'shout', match: 'content/**/*.shout',
        build(file, ctx) { ctx.page({ tags: ['web'], markdown: ctx.read(file.path) + mark }) }`),
    ],
    'rules/index.ts': [
      rule(`name: 'index', build(ctx) {
        ctx.emit('pages.json', JSON.stringify(ctx.pages().map((page) => [page.title, page.summary])))
      }`),
      rule(`name: 'index', build(ctx) {
        ctx.page({ path: 'all.html', title: 'All', body: html\`\${ctx.pages({ sort: 'date' }).map((page) => page.url)}\` })
      }`),
      rule(`name: 'index', build(ctx) {
        const facts = [ctx.env('STAGE'), ctx.now().getFullYear(), ctx.exists('data/team.yaml'), ctx.glob('static/**')]
        ctx.emit('facts.txt', facts.join(mark))
      }`),
      rule(`name: 'stamp', transform: (text, page) => text + mark + page.title`),
    ],
    'rules/joined.ts': [
      rule(`name: 'joined', async build(ctx) {
        const inputs = ctx.glob('parts/*.txt')
        ctx.emit('joined.txt', (await ctx.exec('cat', inputs, { inputs })).stdout)
      }`),
      rule(`name: 'joined', build(ctx) {
        const file = new URL('../parts/a.txt', import.meta.url)
        ctx.emit('joined.txt', [ctx.exists(file) && ctx.read(file), ctx.glob(import.meta.dirname + '/*')].join())
      }`),
      rule(`name: 'joined', async build(ctx) {
        const load = async (name) => (await import('../parts/' + name + '.js')).default
        ctx.emit('joined.txt', JSON.stringify(await Promise.allSettled(['x', 'y'].map(load))))
      }`),
    ],
    'parts/a.txt': ['a', 'A'],
    'parts/b.txt': ['b', 'B'],
    'templates/helpers/shout.ts': [
      "export default () => 'HEY'",
      "import { mark } from '../../rules/lib/mark.ts'\nexport default (options) => options.ctx.site.title + mark",
    ],
    'content/x.shout': ['one', 'two [a](a.md)'],
    'content/people.page.ts': [
      `export default (ctx) => (ctx.data.team?.people ?? []).map(({ name }) =>
        ({ path: 'people/' + name + '.html', title: name, body: '<p>' + name + '</p>' }))`,
      "export default async (ctx) => ({ date: '2024-02-02', body: (await ctx.markdown('# Folk')).html })",
    ],
    'markdown/mark.ts': [
      "import { inlinePair } from 'sitegraph'\nexport default inlinePair('==', 'mark')",
      "export default { after: (html) => html.replaceAll('==', '≡') }",
      "const { mark } = await import('../rules/lib/mark.ts')\nexport const after = (html) => html + mark",
    ],
  },
  broken: {
    'rules/lib/mark.ts': [
      'export const = 1',
      "export const mark = 1\nthrow new Error('no')",
      "export const mark = await 1\nthrow new Error('late')",
    ],
    'rules/shout.ts': [
      rule("name: 'shout', match: 'content/**/*.shout', build() { throw new Error(mark) }"),
    ],
    'templates/helpers/shout.ts': ['export default () => missing.name'],
    'content/people.page.ts': ["export default () => ({ path: '../x' })"],
  },
  settings: {
    markdown: [
      '{ extensions: [gfm] }',
      '{ extensions: [default, smarty] }',
      '{ extensions: [default, wikilinks, ./markdown/mark.ts] }',
    ],
  },
  paragraphs: ['==Marked== "text" and [[Apple]].'],
} satisfies Feature
