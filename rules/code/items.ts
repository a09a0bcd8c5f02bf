import { Problem } from '../../engine/index.ts'
import type { Call } from '../pages/ids.ts'
import type { Ctx } from '../step.ts'
import { isMapping, shown } from '../text/values.ts'
import type { RuleItem } from './api.ts'

/** A rule with `each` has one call that lists its items, and then one with the key of each. */
export type ItemCall = [...call: Call, key?: string]

export function itemCall(listing: string, key: string): string {
  return JSON.stringify([...JSON.parse(listing), key])
}

/** The item of a call. A change to any other item does not reach it. */
export function itemOf(ctx: Ctx, [, module, rule, , key = '']: ItemCall): RuleItem {
  // An item may be built late though it was listed early.
  const listing = (stage: string): string => JSON.stringify([stage, module, rule, ''])
  const stage = ctx.field('call', listing('early'), 'isLate') ? 'late' : 'early'
  const item = ctx.field<RuleItem>('call', listing(stage), ['items', key])
  if (item === undefined) throw new Problem(`its each no longer lists "${key}"`)
  return structuredClone(item)
}

export function byKey(listed: unknown): Record<string, RuleItem> {
  const hint = "Return keys, like ['a', 'b'], or objects, like [{ key: 'a', title: 'A' }]."
  if (!Array.isArray(listed)) throw new Problem(`each gave ${shown(listed)}, not a list`, { hint })
  const items = new Map<string, RuleItem>()
  for (const item of JSON.parse(JSON.stringify(listed))) {
    const key = isMapping(item) ? item.key : item
    if (typeof key !== 'string') throw new Problem('each gave an item with no key', { hint })
    if (items.has(key)) throw new Problem(`each gave the key "${key}" twice`)
    items.set(key, item)
  }
  return Object.fromEntries(items)
}
