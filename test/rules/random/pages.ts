import { type Dice, FEATURES } from './feature.ts'

export const PAGE_PATHS = [
  'a.md',
  'b.md',
  'index.md',
  'README.md',
  '404.md',
  'posts/index.md',
  'posts/_index.md',
  'posts/one.md',
  'posts/two.md',
  'posts/2024-03-01-three.md',
  'posts/deep/four.md',
  'posts/five/index.md',
  '01_guide/10-intro.md',
  '01_guide/2-setup.md',
  '01_guide/3-setup.md',
  'posts.md',
  'posts/7-wonders.md',
  'posts/deep/_index.html',
].map((name) => `content/${name}`)

export const BROKEN_PAGES = [
  '---\ntitle: [x\n---\n',
  '---\ndate: 2024-02-31\n---\n',
  '---\ntitle: Open\n',
]

const PARAGRAPHS = FEATURES.flatMap(({ paragraphs = [] }) => paragraphs)

export function frontMatter(dice: Dice) {
  return [
    dice.sometimes(2, 'title: Apple', 'title: Pear', 'title: Ünïcode ✓'),
    dice.sometimes(
      2,
      'date: 2024-01-05',
      'date: 2024-06-01 10:00',
      'date: 2025-06-01',
      'date: 2023-01-01',
    ),
    dice.sometimes(3, 'tags: [web]', 'tags: Web, C++', 'categories: news', 'tags: [İzmir, izmir]'),
    dice.sometimes(
      8,
      'draft: true',
      'indexed: false',
      'syndicated: false',
      'syndicationDate: 2025-01-01',
    ),
    dice.sometimes(
      8,
      'publishDate: 2025-01-01',
      'expiryDate: 2025-01-01',
      'render: false',
      'headless: true',
      'build: { list: never }',
      'Search: false',
      'sitemap: false',
      'darft: true',
      'titel: Own',
    ),
    dice.sometimes(
      6,
      'slug: renamed',
      'slug: One',
      'path: /elsewhere/',
      'aliases: [old.html]',
      'aliases: [a.html]',
      'redirect_to: /b.md',
      'permalink: /x.xml\nlayout: none',
      'canonical: /a.md\nog: { image: notes.txt }',
    ),
    dice.sometimes(6, 'order: 1', 'order: 2', 'navTitle: Short', 'description: About it'),
    dice.sometimes(
      6,
      'series: Saga',
      'series: [one.md, [two.md]]',
      'series: Saga\nseriesTitle: The saga',
    ),
    dice.sometimes(8, 'template: post', 'kind: card', 'list: false', 'image: notes.txt'),
    dice.sometimes(
      6,
      'hero: { text: Hi, image: /logo.svg, buttons: [{ title: Go, url: /b.md }] }',
      'features: [{ title: One, url: /posts/one.md, icon: /logo.svg }]',
      'cover: /logo.svg',
      'language: fr',
    ),
    dice.sometimes(10, 'pages: { tag: web, limit: 2 }', 'pages: { glob: "posts/**", sort: title }'),
    dice.sometimes(
      5,
      'cascade: { template: post }',
      'cascade: { "*.{png,jpg,gif}": { asset: true } }',
      'cascade: { title: "{{name}} in {{site.title}}", tags: [deep] }',
      'cascade: [{ match: "t*.md", asset: true }, { match: one.md, draft: true }]',
    ),
  ].filter(Boolean)
}

export function body(dice: Dice) {
  const paragraphs = Array.from({ length: 1 + dice.below(3) }, () => dice.pick(PARAGRAPHS))
  return [dice.sometimes(3, '# First', '# Second'), ...paragraphs].join('\n\n')
}

export function page(dice: Dice) {
  return ['---', ...frontMatter(dice), '---', body(dice)].join('\n')
}

/** The same page with a new body or new front matter, as most real edits are. */
export function edited(text: string, dice: Dice) {
  const end = text.indexOf('\n---\n')
  if (end < 0) return page(dice)
  if (dice.below(2) === 0) return `${text.slice(0, end)}\n---\n${body(dice)}`
  return ['---', ...frontMatter(dice)].join('\n') + text.slice(end)
}
