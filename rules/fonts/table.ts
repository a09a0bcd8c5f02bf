import type { Whole } from './whole.ts'

const fileOf = (subset: string): string => JSON.parse(subset)[0]

export const steps = {
  fonts: { load: () => import('./stylesheet.ts'), describe: (): string => 'the fonts' },
  'font-plan': { load: () => import('./plan.ts'), describe: (): string => 'the set of fonts' },
  'font-faces': {
    load: () => import('./faces.ts'),
    describe: (): string => 'the names and styles of the fonts',
  },
  'font-facts': {
    load: () => import('./facts.ts'),
    describe: (file: string): string => `the description of ${file}`,
  },
  'font-scopes': {
    load: () => import('./scopes.ts'),
    describe: (): string => 'the choice of text that fonts are cut for',
  },
  'copied-html': {
    load: () => import('./copied-html.ts'),
    describe: (file: string): string => `the text of ${file}`,
  },
  'copied-css': {
    load: () => import('./copied-css.ts'),
    describe: (file: string): string => `the text that ${file} shows`,
  },
  'style-text': {
    load: () => import('./style-text.ts'),
    describe: (): string => 'the text that stylesheets show',
  },
  characters: {
    load: () => import('./characters.ts'),
    describe: (): string => 'the set of characters that the site shows',
  },
  'font-characters': {
    load: () => import('./kept.ts'),
    describe: (subset: string): string => `the set of characters kept from ${fileOf(subset)}`,
  },
  font: {
    load: () => import('./subset.ts'),
    describe: (subset: string): string => `the web font made from ${fileOf(subset)}`,
  },
  'whole-font': {
    load: () => import('./whole.ts'),
    describe: (whole: string): string => {
      const [file, , loss] = JSON.parse(whole) as Whole
      return `the whole of ${file} (a subset would lose ${loss})`
    },
  },
}
