// Reads another generator's settings, whose values may be of any shape.
import { Problem } from '../../engine/index.ts'
import { parseJson } from '../text/json.ts'
import { parseToml } from '../text/toml.ts'
import { isMapping, type Mapping, shown } from '../text/values.ts'
import { parseYaml } from '../text/yaml.ts'
import type { OldSite } from './old-site.ts'

export function readData(old: OldSite, file: string, text = old.text(file) ?? ''): unknown {
  const origin = { file, line: 1 }
  if (file.endsWith('.toml')) return parseToml(text, origin)
  return file.endsWith('.json')
    ? parseJson(text, origin)
    : parseYaml(text, origin, () => false).value
}

export function readSettings(old: OldSite, file: string, text?: string): Mapping {
  const value = readData(old, file, text) ?? {}
  if (isMapping(value)) return value
  throw new Problem(`the settings must be keys and values, not ${shown(value)}`, {
    file,
    hint: 'Mend the file, so that its own generator can build the site.',
  })
}

/** The mapping at a path of keys, or an empty one. */
export function mappingAt(value: unknown, ...keys: string[]): Mapping {
  const part = keys.reduce((one, key) => (isMapping(one) ? one[key] : undefined), value)
  return isMapping(part) ? part : {}
}

export function textOf(value: unknown): string | undefined {
  return typeof value === 'string' || typeof value === 'number'
    ? String(value) || undefined
    : undefined
}

export function merged(under: Mapping, over: Mapping): Mapping {
  const entries = Object.entries(over).map(([key, value]) => {
    const old = under[key]
    return [key, isMapping(old) && isMapping(value) ? merged(old, value) : value]
  })
  return { ...under, ...Object.fromEntries(entries) }
}

export function without(mapping: Mapping, keys: string[]): Mapping {
  return Object.fromEntries(Object.entries(mapping).filter(([key]) => !keys.includes(key)))
}
