import type { Feature } from '../feature.ts'

/** The files that are imported are the same in each look, and those that they import differ. */
const look = (name: string) => ({
  [`looks/${name}/main.css`]: ['@import "./ink.css";', '@import "../ink.css";'],
  [`looks/${name}/ink.css`]: [`.${name} { top: 0 }`, `.${name} { top: 1px }`],
  [`looks/${name}/_sheet.scss`]: ['@use "ink";'],
  [`looks/${name}/index.js`]: ["export { word } from './word.js'"],
  [`looks/${name}/word.js`]: [`export const word = '${name}'`, `export const word = '${name}!'`],
})

const SOURCES = ['../look/index.js', '../look', '../chosen', 'look']

export default {
  files: {
    ...look('light'),
    ...look('dark'),
    'looks/ink.css': ['.shared { top: 0 }'],
    'assets/look.css': ['@import "../look/main.css";', '@import "look/main.css";'],
    'assets/look-sass.scss': ['@use "../look/sheet";', '@use "look/sheet";'],
    'assets/look-script.js': SOURCES.map((from) => `import { word } from '${from}'; alert(word)`),
    'rules/look.ts': SOURCES.map(
      (from) => `import { word } from '${from}'
      export default { name: 'look', build: (ctx) => ctx.emit('look.txt', word) }`,
    ),
  },
  links: {
    look: ['looks/light', 'looks/dark', 'looks/current'],
    'looks/current': ['light', 'dark'],
    'chosen.js': ['looks/light/index.js', 'looks/dark/index.js', 'looks/current/index.js'],
    'node_modules/look': ['../looks/light', '../looks/dark', '../look'],
    'assets/chosen.css': ['../looks/light/main.css', '../looks/dark/main.css'],
  },
} satisfies Feature
