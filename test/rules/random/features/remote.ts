import type { Feature } from '../feature.ts'

// `/now` changes at a step of its own, and `/daily` with the build's date.
const get = (path: string, options: string) =>
  `await (await ctx.fetch(ctx.env('REMOTE') + '${path}', ${options})).text()`

export default {
  files: {
    'rules/remote.ts': [
      get('/now', '{ maxAge: 0 }'),
      get('/daily', '{}'),
      get('/daily', "{ headers: { Stage: ctx.env('STAGE') ?? 'none' } }"),
    ].map(
      (text) =>
        `export default { name: 'remote', async build(ctx) { ctx.emit('remote.txt', ${text}) } }`,
    ),
    'content/news.page.ts': [
      `export default async (ctx) => ({ title: ${get('/now', "{ maxAge: 0, headers: { Stage: 'x' } }")} })`,
      `export default async (ctx) => ({ markdown: ctx.pages().length + ${get('/daily', '{}')} })`,
    ],
  },
  broken: {
    'content/news.page.ts': [`export default async (ctx) => ({ title: ${get('/gone', '{}')} })`],
  },
  settings: { updated: ['git'] },
} satisfies Feature
