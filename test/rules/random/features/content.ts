import type { Feature } from '../feature.ts'

export default {
  files: {
    'content/plain.html': ['<p>Plain</p>', '---\ntitle: Dressed\n---\n<p><a href="a.md">A</a></p>'],
    'content/posts/notes.txt': ['one', 'two'],
    'content/_files/paper.pdf': ['%PDF one', '%PDF two'],
    'static/robots.txt': ['User-agent: *'],
    'static/.well-known/x': ['x', 'y'],
    'static/404.html': ['Lost'],
  },
  settings: {
    title: ['One', 'Two'],
    url: ['https://example.org/', 'https://example.org/blog/', 'https://example.org/'],
    urls: ['pretty', 'file'],
    relativeUrls: ['true', 'false'],
    paginate: ['1', '2'],
    orderPrefix: ['false'],
    timezone: ['Asia/Tokyo'],
    language: ['fr'],
    nav: [
      '[a.md, { Posts: posts }, { Out: "https://example.com/" }]',
      '[{ Guide: [01_guide/10-intro.md] }]',
    ],
    feed: ['false', '{ formats: [rss, atom, json], limit: 2 }'],
    sitemap: ['false'],
    tilte: ['A slip'],
  },
  paragraphs: [
    'Plain words.',
    'Other wörds, “quoted”.',
    '<!--more-->',
    '$items',
    '## A heading',
    'A [link](a.md), and [another](/posts/one#top).',
    '[Up](../b.md) or <a href="posts/">down</a> or [gone](nowhere.md).',
    '[Notes](notes.txt), a [paper](_files/paper.pdf), [tags](/tags/web/) and [a feed](/rss.xml).',
    '[Everyone](/all.html), [Ada](/people/Ada.html), [page two](/page/2.html).',
    '1. [One](one.md)\n   1. [Two](two.md)\n2. [Intro](10-intro.md)\n3. [A](a.md)',
    'A note.[^1] And none.[^2]\n\n[^1]: Its text.',
    '```js\nlet x = 1\n```',
  ],
} satisfies Feature
