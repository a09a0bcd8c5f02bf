// Copies a rule's value as a trip through JSON would, but shares its strings. It gives up on all
// but plain data, so it never has to imitate what JSON does to anything else.

const isProxy = process.getBuiltinModule('node:util').types.isProxy
/** A copy must not overflow the stack. */
const DEEPEST = 50

/** `undefined` if the value holds anything but plain objects, arrays, strings, finite numbers, booleans and null. */
export function plainCopy(value: unknown, depth = 0): unknown {
  if (typeof value === 'number') return Number.isFinite(value) ? value + 0 : undefined
  if (typeof value === 'string' || typeof value === 'boolean' || value === null) return value
  if (typeof value !== 'object' || depth > DEEPEST || isProxy(value) || 'toJSON' in value)
    return undefined
  const prototype = Object.getPrototypeOf(value)
  if (prototype === Array.prototype) {
    const items: unknown[] = []
    for (const item of value as unknown[]) {
      const copy = plainCopy(item, depth + 1)
      if (copy === undefined) return undefined
      items.push(copy)
    }
    return items
  }
  if (prototype !== Object.prototype && prototype !== null) return undefined
  const parts: Record<string, unknown> = {}
  for (const key of Object.keys(value)) {
    const part = (value as Record<string, unknown>)[key]
    if (part === undefined) continue
    const copy = key === '__proto__' ? undefined : plainCopy(part, depth + 1)
    if (copy === undefined) return undefined
    parts[key] = copy
  }
  return parts
}
