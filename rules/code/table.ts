import type { ItemCall } from './items.ts'

function describeCall(arg: string): string {
  const [, module, rule, file, key] = JSON.parse(arg) as ItemCall
  const subject = key ?? file
  return rule ? `the rule "${rule}"${subject && ` for ${subject}`}` : module
}

const describeModule = (module: string): string => `the code of ${module.replace(/^import:/, '')}`

export const steps = {
  module: { load: () => import('./module.ts'), describe: describeModule },
  definitions: { load: () => import('./definitions.ts'), describe: describeModule },
  'site-rules': {
    load: () => import('./site-rules.ts'),
    describe: (): string => 'the set of rules',
  },
  'site-code': { load: () => import('./site-code.ts'), describe: (): string => 'the set of rules' },
  calls: {
    load: () => import('./calls.ts'),
    describe: (module: string): string => `the set of files for ${module || '.page.ts'}`,
  },
  'publish-calls': { load: () => import('./publish-calls.ts'), describe: describeModule },
  'publish-call': { load: () => import('./publish-call.ts'), describe: describeCall },
  call: { load: () => import('./call.ts'), describe: describeCall },
  made: { load: () => import('./made.ts'), describe: (): string => 'the set of pages from code' },
  originals: {
    load: () => import('./originals.ts'),
    describe: (): string => 'the set of source files',
  },
  exec: {
    load: () => import('./exec.ts'),
    describe: (arg: string): string => `the result of ${JSON.parse(arg).program}`,
  },
}
