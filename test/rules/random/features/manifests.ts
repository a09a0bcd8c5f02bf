import type { Feature } from '../feature.ts'

const TYPES = ['{}', '{ "type": "commonjs" }', '{ "type": "module" }', '{ "sideEffects": false }']
const rule = (from: string) => `import it from '${from}'
export default { name: 'kind', build: (ctx) => ctx.emit('kind.txt', typeof it === 'function' ? it(ctx) : typeof it) }`

export default {
  files: {
    'package.json': [...TYPES, '{ "browser": { "./assets/deep/_effect.js": "./parts/y.js" } }'],
    'assets/package.json': TYPES,
    // What its default export is depends on the `type` of the file that imports it.
    'node_modules/compiled/index.js': ["exports.__esModule = true; exports.default = 'inner'"],
    'node_modules/plugin/index.js': [
      `import { html } from 'sitegraph'
      const file = new URL('./word', import.meta.url)
      export default (ctx) => html\`\${ctx.exists(file) && ctx.read(file)}\``,
    ],
    'node_modules/plugin/word': ['<', '>'],
    'assets/deep/kind.js': [
      "import it from 'compiled'; console.log(it)",
      "import './_effect.js'",
      'var plain = this',
    ],
    'assets/deep/_effect.js': ['console.log(1)', 'console.log(2)'],
    'rules/kind.ts': ['compiled', 'plugin'].map(rule),
  },
  broken: { 'package.json': ['{ "type": '] },
} satisfies Feature
