import type { Inspector } from '../../engine/index.ts'
import { splitKey } from '../../engine/rule.ts'
import type { Dependency } from './explanation.ts'
import { describe } from './names.ts'

const MOST_INPUTS = 24
/** These gather the whole site, so opening them would list it all. */
const CLOSED = new Set([
  'catalog',
  'routes',
  'other-routes',
  'titles',
  'sources',
  'layout',
  'site-rules',
  'helpers',
  'templates',
  'feed-plan',
  'entries',
])
const NAMED_FIELDS = new Set(['meta', 'settings', 'data'])

/** The tree of what a node read. Each node is opened once, as near the top as it appears. */
export function dependenciesOf(inspector: Inspector, key: string): Dependency {
  const top: Dependency = { name: describe(key) }
  const opened = new Map([[key, top]])
  for (const [parentKey, parent] of opened) {
    const inputs = inspector.inputs(parentKey).filter((input) => isShown(input.key, parent === top))
    const shown = parent === top ? inputs : inputs.slice(0, MOST_INPUTS)
    if (shown.length < inputs.length) parent.more = inputs.length - shown.length
    for (const input of shown) {
      const [step] = splitKey(input.key)
      const child: Dependency = { name: nameOf(input.key) }
      const fields = input.fields.map((field) =>
        field
          .filter((part) => typeof part === 'string')
          .slice(step === 'meta' ? 1 : 0)
          .join('.'),
      )
      if (NAMED_FIELDS.has(step) && fields.some(Boolean))
        child.fields = [...new Set(fields.filter(Boolean))]
      parent.inputs ??= []
      parent.inputs.push(child)
      if (!opened.has(input.key) && !CLOSED.has(step)) opened.set(input.key, child)
    }
  }
  return top
}

function isShown(key: string, isAtTop: boolean): boolean {
  const [step] = splitKey(key)
  return (
    isAtTop ||
    !(step === '@code' || step === 'layout' || step === 'helpers' || step === 'templates')
  )
}

function nameOf(key: string): string {
  const [step] = splitKey(key)
  if (step === 'meta') return `the metadata of ${describe(key)}`
  return step === 'source' || step === 'data' ? `the parts of ${describe(key)}` : describe(key)
}
