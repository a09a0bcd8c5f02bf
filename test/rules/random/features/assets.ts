import type { Feature } from '../feature.ts'

export default {
  files: {
    'assets/site.css': [
      '@import "_base.css"; a { background: url(dot.svg), url(/posts/photo.png) }',
      '@font-face { font-family: T; src: url(../fonts/Title.woff2) } a::after { content: "©" }',
      '@font-face { font-family: T; src: url(../node_modules/type/t.woff2) }',
    ],
    'assets/_base.css': ['b { top: 0 }', 'b { background: url(back.png) }'],
    'assets/dot.svg': ['<svg/>', '<svg></svg>'],
    'assets/print.scss': ['@use "ink"; a { color: ink.$ink }', 'a { b { top: 0 } }'],
    'assets/_ink.scss': ['$ink: red;', '$ink: tan;'],
    'assets/ink/_index.scss': ['$ink: blue;'],
    'assets/app.ts': [
      'import { n } from "./_n"; console.log(n)',
      'import "./_base.css"',
      'var n = 1',
    ],
    'assets/_n.js': ['export const n = 1', 'export const n = 2'],
    'assets/_n.ts': ['export const n: number = 3'],
    'content/styled.hbs': [
      '<link href="{{asset "site.css"}}">',
      '<script src="{{asset "app.ts"}}"></script>',
    ],
  },
  broken: {
    'assets/site.css': ['@import "./absent.css";'],
    'assets/_ink.scss': ['$ink: $none;'],
    'assets/app.ts': ['const = 1'],
  },
  settings: { assets: ['{ hash: true }', '{ minify: false }'] },
  paragraphs: ['The [style](/assets/site.css) and its [dot](/assets/dot.svg).'],
} satisfies Feature
