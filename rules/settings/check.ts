import { nearest } from '../text/nearest.ts'
import { foldKey, isMapping, type Mapping, shown, toBoolean, toNumber } from '../text/values.ts'

/** The part of JSON Schema that settings use. Editors get the same object. */
export interface Schema {
  description?: string
  type?: 'string' | 'boolean' | 'integer' | 'number' | 'array' | 'object'
  enum?: (string | number)[]
  minimum?: number
  maximum?: number
  default?: unknown
  items?: Schema
  properties?: Record<string, Schema>
  required?: string[]
  /** `false` warns of unknown keys. */
  additionalProperties?: false | Schema
  /** The first whose type fits is used. */
  anyOf?: Schema[]
}

export type SettingPath = (string | number)[]

export interface Reporter {
  warn(path: SettingPath, message: string, hint?: string): void
  fail(path: SettingPath, message: string, hint?: string): never
}

/** A feature that `false` switches off, and a mapping tunes. Off, it is `false`; on, the mapping. */
export function switchable(description: string, properties: Record<string, Schema>): Schema {
  const options: Schema = { type: 'object', properties, additionalProperties: false }
  return { description, default: {}, anyOf: [{ type: 'boolean' }, options] }
}

/** Gives a value its declared type and its defaults, or fails. */
export function check(
  value: unknown,
  schema: Schema,
  path: SettingPath,
  report: Reporter,
): unknown {
  const given = value ?? schema.default
  if (given === undefined) return undefined
  const choices = schema.anyOf ?? [schema]
  for (const choice of choices) {
    const typed = coerce(given, choice)
    if (typed === undefined) continue
    if (typed === true && isMapping(schema.default)) return check(undefined, schema, path, report)
    if (choice.type === 'object') return checkMapping(typed as Mapping, choice, path, report)
    if (choice.type !== 'array') return typed
    const { items = {} } = choice
    return (typed as unknown[])
      .map((item, at) => check(item, items, [...path, at], report))
      .filter((item) => item !== undefined)
  }
  const expected = choices.map(inWords).join(', or ')
  const guess = nearest(String(given), schema.enum?.map(String) ?? [])
  const hint = guess ? `Did you mean "${guess}"?` : schema.description
  return report.fail(path, `${nameOf(path)} must be ${expected}, not ${shown(given)}`, hint)
}

function checkMapping(
  given: Mapping,
  schema: Schema,
  path: SettingPath,
  report: Reporter,
): Mapping {
  const { properties = {}, additionalProperties: others = {}, required = [] } = schema
  const names = Object.keys(properties)
  const checked = new Map<string, unknown>()
  for (const [key, value] of Object.entries(given)) {
    const name = names.find((known) => foldKey(known) === foldKey(key))
    const expected = name ? properties[name] : others
    if (expected) checked.set(name ?? key, check(value, expected, [...path, key], report))
    else if (key !== '$schema') {
      const guess = nearest(key, names)
      const all =
        names.length > 0 ? `The known ones are ${names.join(', ')}.` : 'It has no options.'
      report.warn([...path, key], unknown(path, key), guess ? `Did you mean "${guess}"?` : all)
    }
  }
  for (const [name, expected] of Object.entries(properties)) {
    if (!checked.has(name)) checked.set(name, check(undefined, expected, [...path, name], report))
    if (required.includes(name) && checked.get(name) === undefined) {
      report.fail(path, `${nameOf(path)} needs "${name}"`, expected.description)
    }
  }
  return Object.fromEntries([...checked].filter(([, value]) => value !== undefined))
}

function unknown(path: SettingPath, key: string): string {
  const [top, name, more] = path
  return (top === 'plugins' || top === 'extras') && name !== undefined && more === undefined
    ? `the ${top.slice(0, -1)} "${name}" has no option "${key}"`
    : `"${nameOf([...path, key])}" is not a setting`
}

function coerce(value: unknown, schema: Schema): unknown {
  const { type, minimum = -Infinity, maximum = Infinity } = schema
  if (schema.enum) return schema.enum.find((one) => foldKey(`${one}`) === foldKey(`${value}`))
  if (type === undefined) return value
  if (type === 'object') return isMapping(value) ? value : undefined
  if (type === 'array') return Array.isArray(value) ? value : [value]
  if (typeof value === 'object') return undefined
  if (type === 'string') return String(value)
  if (type === 'boolean') return toBoolean(value)
  const number = toNumber(value) ?? Number.NaN
  const fits = number >= minimum && number <= maximum
  return fits && (type === 'number' || Number.isInteger(number)) ? number : undefined
}

const TYPE_WORDS = {
  string: 'text',
  boolean: 'true or false',
  integer: 'a whole number',
  number: 'a number',
  array: 'a list',
  object: 'a mapping',
}

function inWords({ type = 'string', enum: choices, minimum, maximum }: Schema): string {
  if (choices) return choices.join(' or ')
  if (minimum === undefined) return TYPE_WORDS[type]
  return `${TYPE_WORDS[type]} from ${minimum} ${maximum === undefined ? 'up' : `to ${maximum}`}`
}

function nameOf(path: SettingPath): string {
  return path.filter((step) => typeof step === 'string').join('.') || 'the settings file'
}
