import type { Inspector } from '../../engine/index.ts'
import { dataStep } from '../data/steps.ts'
import { metaStep } from '../pages/steps.ts'
import { sourceStep } from '../sources/steps.ts'
import { describe } from './describe.ts'
import { stepOf } from './engine-rules.ts'
import type { Dependency } from './explanation.ts'
import { currentKey } from './former-keys.ts'

const MOST_INPUTS = 24
/** The bundler looks for these in many places, and seldom finds one. */
const LOOKED_FOR = /^@input:above:|^@file:(.*\/)?(package\.json|\.pnp\.[\w.]+)$/

/** The tree of what a node read. Each node is opened once, as near the top as it appears. */
export function dependenciesOf(inspector: Inspector, key: string): Dependency {
  const top: Dependency = { name: describe(key) }
  const opened = new Map([[key, top]])
  for (const [parentKey, parent] of opened) {
    const inputs = inspector
      .inputs(parentKey)
      .filter(({ key }) => isShown(key, parent === top) && !isUnfound(inspector, key))
    const shown = parent === top ? inputs : inputs.slice(0, MOST_INPUTS)
    if (shown.length < inputs.length) parent.more = inputs.length - shown.length
    for (const input of shown) {
      const step = stepOf(currentKey(input.key))
      const child: Dependency = { name: nameOf(input.key) }
      const fields = input.fields.map((field) =>
        field
          .filter((part) => typeof part === 'string')
          .slice(step === metaStep ? 1 : 0)
          .join('.'),
      )
      if (step?.namesFields && fields.some(Boolean))
        child.fields = [...new Set(fields.filter(Boolean))]
      parent.inputs ??= []
      parent.inputs.push(child)
      if (!opened.has(input.key) && !step?.closed) opened.set(input.key, child)
    }
  }
  return top
}

function isShown(key: string, isAtTop: boolean): boolean {
  return isAtTop || !(key.startsWith('@code:') || stepOf(currentKey(key))?.ubiquitous)
}

function isUnfound(inspector: Inspector, key: string): boolean {
  return LOOKED_FOR.test(key) && (key.startsWith('@input:') || !inspector.value(key))
}

function nameOf(key: string): string {
  const step = stepOf(key)
  if (step === metaStep) return `the metadata of ${describe(key)}`
  const isParsed = step === sourceStep || step === dataStep
  return isParsed ? `the parts of ${describe(key)}` : describe(key)
}
