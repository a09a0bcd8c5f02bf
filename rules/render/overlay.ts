import { lazyObject } from '../../engine/for-rules.ts'
import { isMapping, type Mapping } from '../text/values.ts'

/** `{ ...under, ...over }`, without reading every key of `under`. */
export function overlay(under: unknown, over: Mapping): Mapping {
  const base = isMapping(under) ? under : {}
  return lazyObject(
    (name) =>
      Object.hasOwn(over, name) ? over[name] : Object.hasOwn(base, name) ? base[name] : undefined,
    () => [...new Set([...Object.keys(base), ...Object.keys(over)])],
  )
}
