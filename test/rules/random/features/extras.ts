// biome-ignore-all lint/suspicious/noTemplateCurlyInString: frames write their variables that way
import type { Feature } from '../feature.ts'

const PANES = '@load: rel-"panes" src-"panes.yml"\n'
const LAYOUT = '@load: rel-"layout" src-"layout.frame"\n'
const SPECIFIC = '@load: rel-"specific" find-"framed" src-"specific.yml"\n'
const picture = (radius: number) =>
  `<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9"><circle r="${radius}"/></svg>`

export default {
  files: {
    'content/framed.frame': [
      '<h1.big>Framed</h1><a href="a.md">A</a>',
      `${PANES}${LAYOUT}<ul>%explode(<li>\${TITLE}</li>, links)</ul>`,
      `@load: rel-"dest" href-"posts"\n@import: src-"piece.frame" as-"piece"\n\${piece}`,
      `${SPECIFIC}${LAYOUT}\${FRAME::METAS::words}[*] %read(_read.txt)`,
      '@load: rel-"dest" href-"../up"\n${FRAME::PATH_PREFIX}${unknown}%code(%read(_read.txt))',
    ],
    'content/layout.frame': [
      '<!doctype html><body>${FRAME::BODY}',
      `${PANES}\${name}: \${FRAME::BODY}`,
      '<title>${FRAME::TITLE}</title>${FRAME::BODY}',
    ],
    'content/specific.yml': [
      'framed: { title: One, meta: { words: [a, b] } }',
      'framed: { title: Two, meta: { words: [a] } }',
      'framed: { title: Two }\nother: { title: Other }',
    ],
    'content/_read.txt': ['<b>One</b>', 'Two & <a href="a.md">A</a>'],
    'content/piece.frame': ['<b.x//>', `${PANES}<i>\${name}</i>`],
    'content/panes.yml': ['name: One\nlinks: [title: A]', 'name: Two\nlinks: [title: A, title: B]'],
    'content/routed.md': ['---\nbehaviors: [spa]\n---\n<a data-route="x">X</a>', '# No routes'],
    'content/scene.page.ts': [
      "import { canvasScene } from 'sitegraph'\nexport default { body: canvasScene('grid') }",
    ],
    'content/posts/figure.svg': [picture(3), picture(4)],
    'templates/book.tex': ['$setup$ $title$ $body$', '$setup$ $site$ $body$'],
    'rules/rows.ts': [
      `export default {
        name: 'rows',
        each: (ctx) => ctx.glob('content/*.md'),
        build(file, ctx) { ctx.emit('rows/' + file + '.txt', ctx.read(file) + ctx.nav.length) },
      }`,
      `export default {
        name: 'rows',
        each: (ctx) => ctx.pages({ limit: 2 }).map(({ title }, at) => ({ key: 'row' + at, title })),
        build({ key, title }, ctx) { ctx.page({ path: 'rows/' + key + '.html', title }) },
      }`,
    ],
  },
  broken: {
    'content/framed.frame': ['${open', '%read(../../outside.txt)'],
    'content/specific.yml': ['other: {}'],
    'content/piece.frame': ['@import: src-"piece.frame" as-"self"'],
    'content/panes.yml': ['name: ['],
    'templates/book.tex': ['no body'],
  },
  settings: {
    extras: ['[frame, book]', '[book, canvas, spa]', '[frame, spa]', '[frame, book, spa, canvas]'],
  },
  paragraphs: ['![Figure](/posts/figure.svg)'],
} satisfies Feature
