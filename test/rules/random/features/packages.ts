import { JACQUARD } from '../../fonts/fixtures.ts'
import type { Feature } from '../feature.ts'

const rule = (body: string) => `export default { name: 'kit', ${body} }`
const OPTIONS = 'options: { properties: { word: { type: string, default: plain } } }\n'

export default {
  files: {
    'node_modules/quill/package.json': [
      '{ "version": "1" }',
      '{ "version": "2", "type": "module" }',
    ],
    'node_modules/quill/sitegraph.yaml': [
      'title: Quill',
      'theme: default\npaginate: 3',
      'plugins: [{ ./../../plugins/kit: { word: theirs } }]',
      'markdown: { extensions: [./mark.js] }',
    ],
    'node_modules/quill/mark.js': [
      "export const after = (html) => html + '¶'",
      "export const after = (html) => '§' + html",
    ],
    'node_modules/quill/templates/page.hbs': [
      '{{> sitegraph/head}}{{> sitegraph/search}}{{page.content}}{{t "hello"}}',
      'quill {{> theme/page}} {{data.quill.word}} {{count}}',
    ],
    'node_modules/quill/templates/helpers/shout.js': ["export default () => 'quill'"],
    'node_modules/quill/data/quill.yaml': ['word: one', 'word: two'],
    'node_modules/quill/data/words/en.yaml': ['hello: Hello', 'hello: Hi'],
    'node_modules/quill/assets/site.css': [
      '@import "sitegraph/markdown.css"; @import "./_base.css"',
      'a { background: url(dot.svg) }',
    ],
    'node_modules/quill/assets/_base.css': ['.quill { top: 0 }', '.quill { top: 1px }'],
    'node_modules/quill/assets/dot.svg': ['<svg id="quill"/>'],
    'node_modules/quill/static/robots.txt': ['quill'],
    'node_modules/quill/fonts/Title.woff2': [JACQUARD],
    'plugins/kit/sitegraph.yaml': [OPTIONS, `${OPTIONS}description: From a plugin`],
    'plugins/kit/templates/page.hbs': [
      'kit {{count}} {{> theme/page}}',
      '{{site.plugins.kit.word}} {{> theme/page}}',
    ],
    'plugins/kit/assets/site.css': ['.kit { top: 0 }'],
    'plugins/kit/rules/kit.js': [
      rule(`values: { count: (ctx) => ctx.pages().length },
        fields: { count: (_, ctx) => ctx.value('count') + ctx.options.word }`),
      rule(`outputs: {
        list: (ctx) => ['humans.txt', ...ctx.pages({ limit: 1 }).map((page) => page.name + '.kit')],
        make: (path, ctx) => ctx.pages().map((page) => [page.title, ctx.about(page).minutes]).join(),
      }`),
      rule(
        "shownText: (ctx) => ctx.options.word, build: (ctx) => ctx.emit('kit.txt', ctx.options.word)",
      ),
    ],
  },
  links: { 'node_modules/linked': ['../plugins/kit', 'quill'] },
  broken: {
    'node_modules/quill/sitegraph.yaml': ['paginate: many'],
    'node_modules/quill/templates/page.hbs': ['{{#if}}'],
    'plugins/kit/rules/kit.js': [
      'export default {',
      rule(
        "values: { count() { throw new Error('no') } }, fields: { count: (_, ctx) => ctx.value('count') }",
      ),
    ],
  },
  settings: {
    theme: ['quill', '{ use: quill, accent: teal }', 'linked', 'false'],
    plugins: ['[./plugins/kit]', '[{ ./plugins/kit: { word: own } }]', '[{ kit: false }]'],
  },
} satisfies Feature
