export type Mapping = Record<string, unknown>

export function isMapping(value: unknown): value is Mapping {
  return typeof value === 'object' && value !== null && !Array.isArray(value)
}

/** A record's own entry. Users' names may be `constructor` or `__proto__`. */
export function own<Value>(record: Record<string, Value>, key: string): Value | undefined {
  return Object.hasOwn(record, key) ? record[key] : undefined
}

/** What `navTitle`, `nav_title` and `NAV-TITLE` have in common. */
export function foldKey(key: string): string {
  return key.toLowerCase().replace(/[\s_-]/g, '')
}

/**
 * `{ ...first, ...second }`, for what runs on every page. On Node 20, adding a key to an object that
 * began as a spread makes a new hidden class each time, which takes ten times as long.
 */
export function merged<First extends object, Second extends object>(
  first: First,
  second: Second,
): Omit<First, keyof Second> & Second {
  return { __proto__: Object.prototype, ...first, ...second }
}

const GETTERS = Symbol('getters')
const descriptors = new Map<string, PropertyDescriptor>()

/**
 * Gives an object getters, for what is made for every page. V8 keeps a getter that is written in
 * place until its next full collection, and with it all that the getter can reach.
 */
export function withGetters<Target extends object, Getters extends Record<string, () => unknown>>(
  target: Target,
  getters: Getters,
): Target & { readonly [Name in keyof Getters]: ReturnType<Getters[Name]> } {
  Object.defineProperty(target, GETTERS, { value: getters })
  for (const name in getters) {
    if (!descriptors.has(name)) {
      const get = function (this: { [GETTERS]: Getters }): unknown {
        return this[GETTERS][name]?.()
      }
      descriptors.set(name, { get, enumerable: true, configurable: true })
    }
    Object.defineProperty(target, name, descriptors.get(name) as PropertyDescriptor)
  }
  return target as never
}

export function toBoolean(value: unknown): boolean | undefined {
  if (value === undefined || typeof value === 'boolean') return value
  const word = String(value).trim()
  if (/^(true|yes|on|y|1)$/i.test(word)) return true
  return /^(false|no|off|n|0)$/i.test(word) ? false : undefined
}

export function toNumber(value: unknown): number | undefined {
  const isNumeral = typeof value === 'string' && /^\s*[+-]?\d+(\.\d+)?\s*$/.test(value)
  return typeof value === 'number' || isNumeral ? Number(value) : undefined
}

export function toList<Item>(value: Item | Item[] | undefined | null): Item[] {
  if (value === undefined || value === null) return []
  return Array.isArray(value) ? value : [value]
}

export function groupBy<Item>(items: Item[], keyOf: (item: Item) => string): Map<string, Item[]> {
  const groups = new Map<string, Item[]>()
  for (const item of items) addTo(groups, keyOf(item), item)
  return groups
}

export function addTo<Item>(groups: Map<string, Item[]>, key: string, item: Item): void {
  if (!groups.get(key)?.push(item)) groups.set(key, [item])
}

/** A value in a message. */
export function shown(value: unknown): string {
  if (Array.isArray(value)) return 'a list'
  return isMapping(value) ? 'a mapping' : JSON.stringify(value)
}
