// Read-only objects whose properties are computed on first use. A view of a node's value reports
// each part as it is read, so a rule depends only on the parts that it used. Nothing done to a view
// can change the value behind it.

import { type Field, isContainer, KEYS, SHAPE, select } from './fingerprint.ts'

/**
 * A read-only stand-in for a JSON value, which reports each part as it is read. An array is a real
 * copy, so a caller may sort it.
 */
export function view(value: unknown, field: Field, onRead: (field: Field) => void): unknown {
  if (!isContainer(value)) {
    onRead(field)
    return value
  }
  onRead([...field, SHAPE])
  if (Array.isArray(value)) {
    return value.map((item, at) => (isContainer(item) ? view(item, [...field, at], onRead) : item))
  }
  return lazyObject(
    (name) => view(select(value, [name]), [...field, name], onRead),
    () => {
      onRead([...field, KEYS])
      return Object.keys(value)
    },
  )
}

/** An object whose properties are computed when they are first read, and not by listing them. */
export function lazyObject<T extends object>(
  compute: (name: string) => unknown,
  names: () => string[],
): T {
  const known = new Map<string, unknown>()
  const read = (name: string): unknown => {
    if (!known.has(name)) known.set(name, compute(name))
    return known.get(name)
  }
  let listed: Set<string> | undefined
  const isOwn = (name: string | symbol): name is string =>
    typeof name === 'string' && (listed?.has(name) || read(name) !== undefined)
  return new Proxy<T>({} as T, {
    get(target, name) {
      const value = typeof name === 'string' ? read(name) : undefined
      return value === undefined ? Reflect.get(target, name) : value
    },
    has: (_, name) => isOwn(name),
    ownKeys() {
      listed ??= new Set(names())
      return [...listed]
    },
    getOwnPropertyDescriptor: (_, name) =>
      isOwn(name) ? { enumerable: true, configurable: true, get: () => read(name) } : undefined,
    set: refuse,
    defineProperty: refuse,
    deleteProperty: refuse,
  })
}

function refuse(_: object, name: string | symbol): never {
  throw new TypeError(`"${String(name)}" is read-only: copy the object to change it`)
}

/** A lazy object with a fixed set of properties, each computed by its function. */
export function lazyParts(parts: Record<string, () => unknown>): Record<string, unknown> {
  return lazyObject(
    (name) => (Object.hasOwn(parts, name) ? parts[name]?.() : undefined),
    () => Object.keys(parts),
  )
}
