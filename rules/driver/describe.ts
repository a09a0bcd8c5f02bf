import { splitKey } from '../../engine/for-rules.ts'
import { unpack } from '../graph/keys.ts'
import { own } from '../text/values.ts'
import { STEPS } from './engine-rules.ts'
import { currentKey, FORMER_THEME } from './former-keys.ts'

const LEAVES: Record<string, (arg: string) => string> = {
  '@file': (file) => file,
  '@kind': (file) => `the presence of ${file}`,
  '@target': (file) => `the place of ${file}`,
  '@root': () => "the place of the site's folder",
  '@folder': (folder) => `the listing of ${folder || '.'}/`,
  '@env': (name) => `the environment variable ${name}`,
  '@code': (step) => `sitegraph's own code for "${step}"`,
  '@reached': (time) => `the moment ${new Date(Number(time)).toISOString().replace('.000', '')}`,
  '@clock': (unit) => `the current ${unit}`,
  '@input': describeInput,
}

const INPUTS: Record<string, string> = {
  config: 'the --config flag',
  drafts: 'the --drafts flag',
  offline: 'the --offline flag',
  watched: 'whether the site is watched',
  settings: 'the settings given by flags',
  excluded: 'the --out or --cache flag',
  icu: "Node's tables of languages and time zones",
}

/** A node of the graph, in words. */
export function describe(key: string): string {
  const [name, packed] = splitKey(currentKey(key))
  const step = STEPS.get(name)
  if (!step) return own(LEAVES, name)?.(packed) ?? own(FORMER_THEME, name) ?? key
  if (typeof step.describe === 'string') return step.describe
  return step.describe(...([unpack(step, packed).arg] as never))
}

function describeInput(name: string): string {
  const [kind, arg] = splitKey(name)
  if (kind === 'shipped') return `sitegraph's own ${arg}`
  if (kind === 'code') return `sitegraph's own code for "${arg}"`
  if (kind === 'package') return `the package ${arg}`
  if (kind === 'passed') return describe(`@reached:${arg}`)
  if (kind === 'above') return `the set of files named ${arg} above the site`
  if (kind === 'held') return 'the code that the process had loaded'
  return kind === 'program' ? `the program ${arg}` : (own(INPUTS, name) ?? name)
}
