import { describePage } from './ids.ts'

const textOf = (id: string): string => `the text of ${describePage(id)}`

export const steps = {
  source: { load: () => import('./source.ts'), describe: describePage },
  cascade: {
    load: () => import('./cascade.ts'),
    describe: (folder: string): string => `the defaults for ${folder}/`,
  },
  meta: { load: () => import('./meta.ts'), describe: describePage },
  markdown: { load: () => import('../markdown/rule.ts'), describe: textOf },
  markup: { load: () => import('./markup.ts'), describe: textOf },
  hbs: { load: () => import('./hbs.ts'), describe: textOf },
  'body-warnings': { load: () => import('./body-warnings.ts'), describe: textOf },
  entries: { load: () => import('./entries.ts'), describe: (): string => 'the set of pages' },
  page: { load: () => import('./page.ts'), describe: describePage },
  aliases: {
    load: () => import('./aliases.ts'),
    describe: (id: string): string => `the aliases of ${describePage(id)}`,
  },
}
