import { type Schema, switchable } from '../settings/check.ts'

export const FORMATS = {
  rss: { file: 'rss.xml', type: 'application/rss+xml' },
  atom: { file: 'atom.xml', type: 'application/atom+xml' },
  json: { file: 'feed.json', type: 'application/feed+json' },
}

export type FeedFormat = keyof typeof FORMATS

export interface FeedSettings {
  feed:
    | false
    | { formats: FeedFormat[]; limit: number; names?: Partial<Record<FeedFormat, string>> }
  sitemap: boolean
}

export const FEED_SETTINGS: Record<keyof FeedSettings, Schema> = {
  feed: switchable('Feeds of the dated pages, for the site and for each tag and category.', {
    formats: {
      description: 'Which of RSS 2.0, Atom and JSON Feed to write.',
      type: 'array',
      items: { enum: Object.keys(FORMATS) },
      default: ['rss'],
    },
    names: {
      description: 'The name of the file for a format, such as rss: index.xml.',
      type: 'object',
      additionalProperties: false,
      properties: Object.fromEntries(Object.keys(FORMATS).map((one) => [one, { type: 'string' }])),
    },
    limit: {
      description: 'How many pages a feed holds. 0 is all.',
      type: 'integer',
      minimum: 0,
      default: 50,
    },
  }),
  sitemap: { description: 'Write sitemap.xml and robots.txt.', type: 'boolean', default: true },
}
