import { describePage } from '../pages/ids.ts'

export const steps = {
  templates: { load: () => import('./files.ts'), describe: (): string => 'the set of templates' },
  'all-templates': {
    load: () => import('./all.ts'),
    describe: (): string => 'the set of templates',
  },
  helpers: {
    load: () => import('./site-helpers.ts'),
    describe: (): string => 'the set of helpers',
  },
  template: {
    load: () => import('./rule.ts'),
    describe: (name: string): string => `the template ${name}.hbs`,
  },
  'template-slips': {
    load: () => import('./slips.ts'),
    describe: (arg: string): string => `the fields that ${JSON.parse(arg)[1]} names`,
  },
  'page-keys': {
    load: () => import('./page-keys.ts'),
    describe: (): string => 'the set of front matter keys',
  },
  'page-template': { load: () => import('./page-template.ts'), describe: describePage },
  'text-template': {
    load: () => import('./text-template.ts'),
    describe: (): string => 'a template in a cascade',
  },
  'cascade-text': {
    load: () => import('./cascade-text.ts'),
    describe: (): string => 'a text from a cascade',
  },
}
