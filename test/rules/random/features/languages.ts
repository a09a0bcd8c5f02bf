import type { Dice, Feature } from '../feature.ts'

const translation = (dice: Dice) =>
  [
    '---',
    dice.sometimes(2, 'title: Äpfel', 'title: Zwiebel'),
    dice.sometimes(2, 'date: 2024-02-03', 'date: 2023-02-03'),
    dice.sometimes(2, 'tags: [web]', 'tags: [Izmir]', 'series: Saga', 'categories: [News]'),
    dice.sometimes(
      3,
      'translationKey: k',
      'draft: true',
      'robots: noindex',
      'permalink: /k/:title/',
    ),
    dice.sometimes(5, 'cascade: { permalink: "/c/:path.html" }', 'pages: { tag: web }'),
    '---',
    dice.pick(['Wörter', '[a](a.md) [b](/b.md) [home](/) [[a]]', '[en](/en/Own.md) ![](map.svg)']),
  ].join('\n')

export default {
  files: {
    'content/a.de.md': translation,
    'content/de/b.md': translation,
    'content/de/index.md': translation,
    'content/posts/one.de.md': translation,
    'content/he/posts/_index.md': translation,
    'content/he/posts/bundle/index.md': translation,
    'content/en/Own.md': translation,
    'content/en/map.svg': ['<svg/>'],
    'content/said.de.hbs': [
      '{{t "hello"}} {{t "files" count=2}} {{site.title}} {{#each page.translations}}{{title}}{{/each}}',
    ],
    'content/said.hbs': ['{{t "hello"}} {{#each site.languages}}{{name}} {{title}}{{/each}}'],
    'data/words/en.yaml': ['hello: Hello', 'hello: Hi\nfiles: { other: "{count} files" }'],
    'data/words/de.yaml': ['hello: Hallo', 'files: { one: Datei, other: Dateien }'],
  },
  broken: { 'content/de/b.md': ['---\npermalink: /:nonesuch/\n---'] },
  settings: {
    languages: [
      '{ de: { title: Eins }, he: {} }',
      '{ de: { nav: [a.md, b.md], theme: { accent: red, words: { next: Vor } } } }',
      '{ he: { name: Ivrit }, de: { params: { motto: Los } }, en: { title: Own }, tr: {} }',
    ],
    permalinks: [
      '{ posts: "/p/:categories/:path/" }',
      '{ "posts/2*": "/:year/:month/:slug.html", guide: "/g/:name/" }',
    ],
    lowerCaseUrls: ['true'],
  },
} satisfies Feature
