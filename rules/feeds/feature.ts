import { type Feature, madeBy } from '../feature.ts'
import { switchable } from '../settings/check.ts'
import { setting } from '../settings/read.ts'
import { type FeedFormat, FORMATS, feedPaths } from './links.ts'
import { feedStep, feedsStep, sitemapStep } from './steps.ts'

declare module '../feature.ts' {
  interface FeatureSettings {
    feed:
      | false
      | { formats: FeedFormat[]; limit: number; names?: Partial<Record<FeedFormat, string>> }
    sitemap: boolean
  }
}

export const FEEDS: Feature = {
  settings: {
    feed: switchable('Feeds of the dated pages, for the site, each term and each list that asks.', {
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
        properties: Object.fromEntries(
          Object.keys(FORMATS).map((one) => [one, { type: 'string' }]),
        ),
      },
      limit: {
        description: 'How many pages a feed holds. 0 is all.',
        type: 'integer',
        minimum: 0,
        default: 50,
      },
    }),
    sitemap: { description: 'Write sitemap.xml and robots.txt.', type: 'boolean', default: true },
  },
  outputs(ctx) {
    const hasSitemap = setting(ctx, 'sitemap') && setting(ctx, 'url')
    return [
      ...madeBy(feedPaths(ctx), (path) => ctx.need(feedStep, path)),
      ...madeBy(hasSitemap ? ['sitemap.xml', 'robots.txt'] : [], () => ctx.need(sitemapStep)),
    ]
  },
  need(ctx) {
    ctx.need(feedsStep)
    ctx.need(sitemapStep)
  },
}
